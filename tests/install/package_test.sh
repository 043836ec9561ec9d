#!/usr/bin/env bash
# The Debian package depends on runtime libraries alone, and its program runs outside the checkout.
set -euo pipefail
# shellcheck source=tests/install/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

has_apt || { echo "skipped: the libraries are not Debian's" >&2 && exit 77; }
skip_without dpkg-deb dpkg-shlibdeps file
cpack --config "$build_dir/CPackConfig.cmake" -B .
package=$(echo racer-sim_*.deb)

dpkg-deb --field "$package" Depends | tr , '\n' | tee depends
for library in libpugixml libgomp libnlopt libyaml-cpp; do expect_text "$library" depends; done
if grep -vE '^ ?(lib|zlib)' depends || grep -E -- '-dev|gtest|benchmark|embree|libjs' depends; then
  fail "the package depends on more than runtime libraries"
fi

dpkg-deb --extract "$package" unpacked
version=$(unpacked/usr/bin/racer_sim --version)
[[ $version == "racer_sim $(dpkg-deb --field "$package" Version)" ]] || fail "it holds $version"
unpacked/usr/bin/racer_sim --scene room-small --drones 2 --threads 1 --out run
[[ -s run/replay.html ]] || fail "the packaged program wrote no replay"
