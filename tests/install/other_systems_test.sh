#!/usr/bin/env bash
# On a system without apt, the scripts of the README list what to install.
set -euo pipefail
# shellcheck source=tests/install/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

# A copy of the scripts keeps their lock out of the real build.
mkdir bin checkout
cp -r "$root/scripts" checkout
for tool in bash dirname mkdir readlink; do ln -s "$(command -v "$tool")" bin; done

for script in run test; do
  if PATH=$scratch/bin "checkout/scripts/$script.sh" 2>"$script.txt"; then
    fail "$script.sh passed without a compiler"
  fi
  for text in 'C++20 compiler' libeigen3-dev libjs-three environment.yml \
    'install at least g++ cmake'; do
    expect_text "$text" "$script.txt"
  done
done
expect_text libgtest-dev test.txt
if grep -E 'gtest|chromium|node|benchmark' run.txt; then fail "running needs none of these"; fi
