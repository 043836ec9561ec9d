#!/usr/bin/env bash
# Usage: subproject_test.sh BUILD_DIR [--build]
# FetchContent gives the target, and leaves the parent project alone. With --build, it also compiles
# the library and the example, without optimisation, and flies the example.
set -euo pipefail
# shellcheck source=tests/install/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build_dir/CMakeCache.txt"; }
configure_parent() {
  cmake -S "$root/tests/install/parent" -B parent -G Ninja --log-level=WARNING \
    -DRACER_CHECKOUT="$root" -DRACER_THREE_JS="$(cached RACER_THREE_JS)" \
    -DFETCHCONTENT_SOURCE_DIR_RACER_HIGHWAY="$build_dir/_deps/racer_highway-src" --no-warn-unused-cli "$@"
}

configure_parent -DCMAKE_BUILD_TYPE= -DCMAKE_CXX_FLAGS=
grep -qx 'CMAKE_BUILD_TYPE:STRING=' parent/CMakeCache.txt || fail "the build type was changed"
[[ ! -e parent/compile_commands.json && ! -e parent/CPackConfig.cmake ]] ||
  fail "the parent got files that it did not ask for"

ninja -C parent -t commands all >all_commands
grep 'claims.cpp$' all_commands >own_command
if grep -E -- ' -(O|W|f|m|DNDEBUG|isystem)' own_command; then fail "our flags leak"; fi
grep 'racer_core.*unity' all_commands >our_command
expect_text -O3 our_command
if grep -E '_tests|benchmarks|main\.cpp' all_commands; then fail "more than the library is built"; fi
cmake --install parent --prefix prefix >/dev/null
[[ ! -e prefix ]] || fail "the parent installs our files"

[[ ${2:-} == --build ]] || exit 0
configure_parent -DCMAKE_BUILD_TYPE=None
cmake --build parent
parent/example/claims_sim --method claims --scene room-small --drones 2 --threads 1
