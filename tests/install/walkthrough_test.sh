#!/usr/bin/env bash
# Usage: walkthrough_test.sh BUILD_DIR TITLE
# Runs the sh blocks of one section of docs/walkthroughs.md, as its reader would.
set -euo pipefail
# shellcheck source=tests/install/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

install_build
awk -v title="## ${2:-}" '
  /^```/ { in_block = !in_block; is_shell = $0 == "```sh"; next }
  !in_block && /^## / { in_section = $0 == title }
  in_section && is_shell
' "$root/docs/walkthroughs.md" >commands.sh
[[ -s commands.sh ]] || fail "docs/walkthroughs.md has no commands under '${2:-}'"

mkdir work
cd work
bash -euxo pipefail ../commands.sh
