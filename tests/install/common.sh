# shellcheck shell=bash
# Sourced by the tests of the installation. Their first argument is a finished build's folder, and
# they work in a scratch folder outside the checkout.

# shellcheck source=scripts/common.sh
source "$(dirname -- "${BASH_SOURCE[0]}")/../../scripts/common.sh"

[[ -f ${1:-}/CMakeCache.txt ]] || fail "usage: $0 BUILD_DIR"
build_dir=$(readlink -f -- "$1")
scratch=$(mktemp -d)
trap 'rm -rf -- "$scratch"' EXIT
cd "$scratch" || exit

# The prefix is moved afterwards, so nothing can depend on where it was installed.
install_build() {
  cmake --install "$build_dir" --prefix "$scratch/first" >/dev/null
  mv first prefix
  PATH=$scratch/prefix/bin:$PATH
}

# Usage: expect_text TEXT FILE
expect_text() { grep -qF -- "$1" "$2" || fail "$2 lacks '$1'"; }

# Ends the test as skipped unless all the commands exist.
skip_without() {
  local command
  for command in "$@"; do
    has "$command" || { echo "skipped: $command is missing" >&2 && exit 77; }
  done
}

# Usage: options_in_help [SUBCOMMAND]
options_in_help() { racer_sim "$@" --help | sed -n 's/^  \(--[a-z-]*\).*/\1/p'; }

subcommands() { racer_sim --help | sed -n '/^Subcommands/,/^$/s/^  \([a-z-]*\).*/\1/p'; }
