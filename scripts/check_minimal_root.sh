#!/usr/bin/env bash
# Usage: sudo check_minimal_root.sh DIR [CTEST_OPTION...]
# Shows that the scripts and the package name every dependency. In DIR, which must be new, it makes
# a minimal Debian root from this machine's apt source, clones the last commit there, and runs the
# README's two commands as a user with sudo and as root. It times the first build, and then installs
# the package in a second minimal root. It needs the network and 4 GB, and is not part of .ci/run.
# RACER_SUITE names another release of Debian than this machine's, such as trixie.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

[[ -n ${1:-} && $1 != -* && ! -e $1 ]] || fail "usage: check_minimal_root.sh NEW_DIR [CTEST_OPTION...]"
(($(id -u) == 0)) || fail "a chroot needs root; run this with sudo"
has_apt || fail "this check needs a Debian host"
work=$(readlink -m -- "$1")
shift
readonly clone=/home/pilot/racer_sim
readonly mission=(--scene office --drones 4 --comm-range 10)

make_roots() {
  local suite sources
  # shellcheck source=/dev/null
  suite=$(source /etc/os-release && echo "$VERSION_CODENAME")
  # shellcheck disable=SC2016 # apt expands these
  sources=$(apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) main' 'Origin: Debian' | sort -u)
  [[ -n $sources ]] || fail "apt knows no Debian source; run apt-get update"
  sources=${sources//$suite/${RACER_SUITE:-$suite}} suite=${RACER_SUITE:-$suite}
  mkdir -p "$work"
  mmdebstrap --quiet --variant=minbase --dpkgopt=force-unsafe-io "$suite" "$work/builder" - \
    <<<"$sources"
  cp -a "$work/builder" "$work/bare"
}

# Usage: inside ROOT USER COMMAND...
# Its mounts and processes end with the command.
inside() {
  # shellcheck disable=SC2016 # the inner shell expands these
  unshare --mount --pid --fork --mount-proc="$work/$1/proc" bash -c \
    'mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' "$work/$1" \
    env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin DEBIAN_FRONTEND=noninteractive "${npm_settings[@]}" \
    runuser -u "$2" -- "${@:3}"
}

apt_inside() { inside "$1" root apt-get -qq --no-install-recommends "${@:2}" >/dev/null; }

# npm in the root uses this machine's registry, and trusts what it trusts.
lend_npm_settings() {
  if has npm; then npm_settings+=("npm_config_registry=$(npm config get registry)"); fi
  if [[ -f ${NODE_EXTRA_CA_CERTS:-} ]]; then
    install -m 644 "$NODE_EXTRA_CA_CERTS" "$work/builder/etc/host-certificates.pem"
    npm_settings+=(NODE_EXTRA_CA_CERTS=/etc/host-certificates.pem)
  fi
}

add_user_with_clone() {
  apt_inside builder update
  apt_inside builder install sudo
  inside builder root useradd --create-home pilot
  echo 'pilot ALL=(ALL) NOPASSWD: ALL' >"$work/builder/etc/sudoers.d/pilot"
  git -c safe.directory='*' clone --quiet "file://$root" "$work/builder$clone"
  inside builder root chown -R pilot: "$clone"
}

# Ninja's log leaves out the time that apt took.
report_build_time() {
  awk 'NR > 1 { sum += $2 - $1; if ($2 > end) end = $2 }
    END { printf "The first build took %d s, with %d s in its jobs\n", end / 1000, sum / 1000 }
  ' "$work/builder$clone/build/.ninja_log"
}

npm_settings=()
install_packages roots
stage "Minimal roots"
make_roots
lend_npm_settings
add_user_with_clone

stage "run.sh, as a user with sudo"
time inside builder pilot "$clone/scripts/run.sh" "${mission[@]}"
report_build_time

stage "run.sh, as root, with a package missing"
apt_inside builder remove ninja-build
inside builder root "$clone/scripts/run.sh" "${mission[@]}"

stage "test.sh, as a user with sudo"
tests_passed=true
inside builder pilot "$clone/scripts/test.sh" "$@" || tests_passed=false

stage "The package, in a root with nothing else"
package=$(inside builder pilot "$clone/scripts/package.sh")
cp "$work/builder$package" "$work/bare/racer-sim.deb"
apt_inside bare update
apt_inside bare install /racer-sim.deb
inside bare nobody racer_sim "${mission[@]}" --out /tmp/office
inside bare nobody racer_sim sweep field --seeds 1 --out /tmp/field

stage "test.sh, as root, with a package missing"
apt_inside builder remove file
inside builder root "$clone/scripts/test.sh" -R 'Install.Package|Browser.report'

$tests_passed || fail "some tests failed; see above"
stage "Passed; delete $work when you are done with it"
