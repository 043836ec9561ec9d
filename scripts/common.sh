# shellcheck shell=bash
# Sourced by the other scripts. Its functions write to stderr only.

root=$(cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." >/dev/null && pwd -P)

# Debian packages. PACKAGE:COMMAND is not needed if the command is on the PATH. An optional one is
# installed where the system offers it.
build_packages=(g++:c++ cmake:cmake ninja-build:ninja pkg-config:pkg-config libeigen3-dev
  libnlopt-dev liblzf-dev libyaml-cpp-dev libcli11-dev libspdlog-dev nlohmann-json3-dev
  libboost-dev liboctomap-dev libstb-dev zlib1g-dev libjs-three libsleef-dev
  libdraco-dev libpugixml-dev)
optional_build_packages=(libhwy-dev libsdformat-dev libceres-dev)
test_packages=(libgtest-dev libgmock-dev make:make)
node_packages=(nodejs:node npm:npm)
optional_test_packages=("${node_packages[@]}" "chromium:${RACER_CHROMIUM:-chromium}" parallel:parallel)
lint_packages=(clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck mypy:mypy
  libomp-dev)
clang_packages=(clang:clang++ libomp-dev)
bench_packages=(libbenchmark-dev libembree-dev libdynamicedt3d-dev jq:jq)
deb_packages=(dpkg-dev:dpkg-shlibdeps file:file)
roots_packages=(mmdebstrap:mmdebstrap git:git)
cluster_packages=(slurm-wlm munge parallel:parallel iproute2:ss)

fail() {
  echo "error: $*" >&2
  exit 1
}

stage() { echo "== $1 (at $SECONDS s)" >&2; }

has() { command -v "$1" >/dev/null; }

# The active environment is that of environment.yml, and not just any of conda's.
in_conda() { [[ -n ${CONDA_PREFIX:-} && -d $CONDA_PREFIX/include/hwy && -f $CONDA_PREFIX/include/nlopt.h ]]; }

has_apt() { has apt-get && has dpkg-query && ! in_conda; }

# The tools for the pages need Node 18.
has_recent_node() { has node && has npm && (($(node -p 'parseInt(process.versions.node)') >= 18)); }

# Prints those of the given packages that are missing. Without apt, it can tell only for commands.
missing_packages() {
  local entry installed=
  if has_apt; then
    installed=$(dpkg-query --show --showformat='${Package}=${db:Status-Status} ' "${@%%:*}" \
      2>/dev/null || true)
  fi
  for entry in "$@"; do
    if [[ $entry == *:* ]]; then
      has "${entry#*:}" || echo "${entry%%:*}"
    elif has_apt && [[ " $installed" != *" $entry=installed "* ]]; then
      echo "$entry"
    fi
  done
}

list_requirements() {
  echo "racer_sim needs a C++20 compiler with OpenMP, and your system's equivalents of these"
  echo "Debian packages:"
  printf '  %s\n' "${required[@]%%:*}" "${optional_build_packages[@]/%/ (optional)}"
  echo "Or take them all from conda-forge, without root: see environment.yml."
} >&2

# Prints those of the given packages that apt can install.
offered_packages() {
  (($# == 0)) || LC_ALL=C apt-cache policy "$@" 2>/dev/null |
    awk '/^[^ ]/ { name = $1 } $1 == "Candidate:" && $2 != "(none)" { sub(/:.*/, "", name); print name }'
}

# Installs what is missing for the given purposes: run, test, node, lint, clang, bench,
# deb, roots or cluster.
install_packages() {
  required=("${build_packages[@]}")
  [[ $* != *test* && $* != *lint* ]] || required+=("${test_packages[@]}")
  [[ $* != *node* ]] || required+=("${node_packages[@]}")
  [[ $* != *lint* ]] || required+=("${lint_packages[@]}")
  [[ $* != *clang* ]] || required+=("${clang_packages[@]}")
  [[ $* != *bench* ]] || required+=("${bench_packages[@]}")
  [[ $* != *deb* ]] || ! has_apt || required+=("${deb_packages[@]}")
  [[ $* != *roots* ]] || required+=("${roots_packages[@]}")
  [[ $* != *cluster* ]] || required+=("${cluster_packages[@]}")

  local optional=("${optional_build_packages[@]}") missing wanted available
  [[ $* != *test* ]] || optional+=("${optional_test_packages[@]}")
  mapfile -t missing < <(missing_packages "${required[@]}")
  if ! has_apt; then
    ((${#missing[@]} > 0)) || return 0
    list_requirements
    fail "install at least ${missing[*]}, then try again"
  fi
  mapfile -t wanted < <(missing_packages "${optional[@]}")
  mapfile -t available < <(offered_packages "${wanted[@]}")
  ((${#missing[@]} + ${#available[@]} > 0)) || return 0

  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
  local advice="as root, run: apt-get update && apt-get install ${missing[*]} ${available[*]}"
  if (($(id -u) != 0)); then
    if ! has sudo; then
      ((${#missing[@]} > 0)) || return 0
      fail "packages are missing and there is no sudo; use environment.yml or, $advice"
    fi
    apt=(sudo "${apt[@]}")
  fi
  # One unreachable source fails the update, though the others may hold all that we need.
  "${apt[@]}" update -qq || true
  mapfile -t available < <(offered_packages "${wanted[@]}")
  echo "Installing" "${missing[@]}" "${available[@]}"
  apt+=(install -qq --no-install-recommends)
  ((${#missing[@]} == 0)) || "${apt[@]}" "${missing[@]}" || fail "the installation failed; $advice"
  ((${#available[@]} == 0)) || "${apt[@]}" "${available[@]}" || echo "Going on without ${available[*]}"
} >&2

# Installs the npm packages that lint and test the pages, unless those of the lock file are there.
install_node_modules() {
  install_packages node
  has_recent_node || fail "the tools for the pages need Node 18 or later, and this is $(node --version)"
  local installed=$root/node_modules/.installed-lock.json
  if cmp -s "$root/package-lock.json" "$installed"; then return; fi
  (cd "$root" && npm ci --ignore-scripts --no-audit --no-fund) ||
    fail "npm could not install the tools for the pages; see its message above"
  cp "$root/package-lock.json" "$installed"
} >&2

# Configures a preset; further arguments go to CMake. Follows install_packages.
configure() {
  # conda-forge has no three.js.
  ! in_conda || install_node_modules
  if ! cmake -S "$root" --log-level=WARNING --preset "$@"; then
    has_apt || list_requirements
    fail "CMake could not configure the build; see its message above"
  fi
} >&2

# Builds a target in build/, and says nothing if it is up to date.
build() {
  cmake --build "$root/build" --target "$1" |
    { grep --line-buffered -v -e 'Re-checking globbed directories' -e 'no work to do' || true; }
} >&2

# Runs a command while no other script of this checkout installs or builds.
exclusively() (
  mkdir -p "$root/build"
  exec 9>"$root/build/.lock" </dev/null
  if has flock; then flock 9; fi
  "$@"
)
