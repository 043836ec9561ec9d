#!/usr/bin/env bash
# Installs what is missing, builds everything and runs the tests. Arguments go to ctest:
#   scripts/test.sh -L planning    one folder's tests
#   scripts/test.sh -L web         the pages, in headless Chromium
#   scripts/test.sh -L install     the installation, the package and the walk-throughs
#   scripts/test.sh -R Routing     tests by name
# RACER_TEST_DATA names the folder of public test data; tests that need it are skipped without it.
# RACER_WERROR=ON turns compiler warnings into errors.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

build_tests() {
  install_packages test deb
  if ! has_recent_node; then
    echo "The browser tests will be skipped: they need npm and Node 18 or later"
  elif ! has "${RACER_CHROMIUM:-chromium}"; then
    echo "The browser tests will be skipped: they need Chromium, which RACER_CHROMIUM can name"
  else
    install_node_modules
  fi >&2
  configure release -DRACER_TESTS=ON -DRACER_WERROR="${RACER_WERROR:-OFF}"
  build all
}

# Tests run in other directories, so a relative path would mislead them.
if [[ -n ${RACER_TEST_DATA:-} ]]; then
  [[ -d $RACER_TEST_DATA ]] || fail "RACER_TEST_DATA names no folder: $RACER_TEST_DATA"
  RACER_TEST_DATA=$(readlink -f -- "$RACER_TEST_DATA")
else
  unset RACER_TEST_DATA
fi

exclusively build_tests
cd "$root"
exec ctest --preset release --parallel "$(getconf _NPROCESSORS_ONLN)" "$@"
