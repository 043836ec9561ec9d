#!/usr/bin/env bash
# Usage: test_page.sh replay|report [PROGRAM]
# Tests a page in headless Chromium. Exits with 77, a skip to ctest, if a tool is missing.
# RACER_CHROMIUM names the browser. RACER_SCREENSHOTS names a folder for pictures of the page.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

tests=$root/tests/web/${1:-}_test.js
[[ -f $tests ]] || fail "usage: test_page.sh replay|report [PROGRAM]"
RACER_SIM=$(readlink -f -- "${2:-$root/build/racer_sim}")
RACER_CHROMIUM=$(command -v "${RACER_CHROMIUM:-chromium}" || true)
export RACER_SIM RACER_CHROMIUM

if ! has_recent_node || [[ -z $RACER_CHROMIUM || ! -d $root/node_modules/playwright-core ]]; then
  echo "skipped: this needs Node 18 or later, Chromium, and the npm packages of scripts/test.sh" >&2
  exit 77
fi
exec node "$tests"
