#!/usr/bin/env bash
# Installs what is missing, builds build/racer_sim and runs it with the given arguments.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

build_program() {
  install_packages run
  [[ -f $root/build/build.ninja || -f $root/build/Makefile ]] || configure release
  build racer_sim
}

exclusively build_program
exec "$root/build/racer_sim" "$@"
