#!/usr/bin/env bash
# Installs what is missing, builds the Debian package in build/, and prints its path.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

build_package() {
  install_packages deb
  configure release
  build racer_manual
  build racer_api
  rm -f "$root"/build/racer-sim_*.deb
  cpack --config "$root/build/CPackConfig.cmake" -B "$root/build" >&2
}

has_apt || fail "a .deb can be built only on Debian or its kin; elsewhere, use cmake --install"
exclusively build_package
echo "$root"/build/racer-sim_*.deb
