#!/usr/bin/env bash
# Usage: bench.sh [SECTION...]
# Measures the given sections, or all, and prints the tables of docs/performance.md:
#   kernels     the sensors, fusion and the distance field beside their peers
#   reference   the reference mission on one and two threads; needs RACER_TEST_DATA
#   large       forest-large with 10 and 50 drones
#   growth      cost against floor area, and memory against explored space
#   modules     where the time of a mission goes
# The raw results stay in build/bench. Run it on an idle machine.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"
export LC_ALL=C

readonly all_sections=(kernels reference large growth modules)
readonly results=$root/build/bench
readonly reference_map=${RACER_TEST_DATA:-}/maps/pillar.pcd
readonly reference_repeats=9

build_programs() {
  install_packages bench
  if [[ " ${sections[*]} " == *" kernels "* ]]; then
    configure release -DRACER_BENCHMARKS=ON
    build kernel_benchmarks
  fi
  # The other scripts share build/, and must not come to need the peers.
  configure release -DRACER_BENCHMARKS=OFF
  build racer_sim
}

# Usage: table TABLE NAME...
# Prints a table of benchmarks/tables.jq from the named results.
table() {
  local name files=()
  for name in "${@:2}"; do files+=("$results/$name.json"); done
  jq --raw-output --slurp -L "$root/benchmarks" "include \"tables\"; $1" "${files[@]}"
  echo
}

# Usage: fly NAME OPTION...
# Keeps a mission's summary, with the times of the whole process. Flies each name once.
fly() {
  local name=$1 status=0 wall user system TIMEFORMAT='%R %U %S'
  shift
  [[ ! -f $results/$name.json ]] || return 0
  echo "Flying $name" >&2
  { time "$root/build/racer_sim" --json "$@" >"$results/summary" 2>"$results/log"; } \
    2>"$results/times" || status=$?
  ((status == 0 || status == 3)) || fail "$name ended with status $status: $(<"$results/log")"
  read -r wall user system <"$results/times"
  jq ".process = {wall_s: $wall, cpu_s: ($user + $system)}" "$results/summary" \
    >"$results/$name.json"
}

# Usage: fly_reference THREADS REPEAT
fly_reference() {
  fly "reference-$1-$2" --scene "$reference_map" --box=-7,-15,0,7,15,1.7 --start=0,0,1 \
    --start=0,-1,1 --start=1,-1,1 --start=1,0,1 --threads "$1"
}

# Usage: fly_large DRONES
fly_large() { fly "large-$1" --scene forest-large --drones "$1" --threads 1; }

has_reference() {
  [[ -n ${RACER_TEST_DATA:-} && -f $reference_map ]] && return
  printf '%s\n\n' "The reference mission was skipped: RACER_TEST_DATA holds no maps/pillar.pcd."
  return 1
}

measure_kernels() {
  "$root/build/benchmarks/kernel_benchmarks" --benchmark_out="$results/kernels.json" >&2
  table kernels kernels
}

measure_reference() {
  has_reference || return 0
  local repeat threads names=()
  for ((repeat = 1; repeat <= reference_repeats; ++repeat)); do
    for threads in 1 2; do
      fly_reference "$threads" "$repeat"
      names+=("reference-$threads-$repeat")
    done
  done
  table reference "${names[@]}"
}

measure_large() {
  fly_large 10
  fly_large 50
  table large large-10 large-50
}

measure_growth() {
  fly tenth-10 --scene forest-large --drones 10 --threads 1 \
    --set layout.size_x=31.6 --set layout.size_y=31.6
  fly_large 10
  table growth tenth-10 large-10

  local seconds names=()
  for seconds in 1 30 100 200; do
    fly "first-$seconds-s" --scene forest-large --drones 10 --threads 1 --max-time "$seconds"
    names+=("first-$seconds-s")
  done
  table memory "${names[@]}" large-10
}

measure_modules() {
  local names=(large-10 large-50)
  if has_reference; then
    fly_reference 1 1
    names=(reference-1-1 "${names[@]}")
  fi
  fly_large 10
  fly_large 50
  table modules "${names[@]}"
}

sections=("$@")
(($# > 0)) || sections=("${all_sections[@]}")
for section in "${sections[@]}"; do
  [[ $(type -t "measure_$section") == function ]] ||
    fail "unknown section '$section'; the choices are: ${all_sections[*]}"
done

exclusively build_programs
rm -rf "$results"
mkdir -p "$results"
processor=$(sed -n '/^model name/{s/.*: //p;q}' /proc/cpuinfo 2>/dev/null || true)
printf '%s\n\n' "Measured on $(getconf _NPROCESSORS_ONLN) cores of ${processor:-$(uname -m)}."
for section in "${sections[@]}"; do
  printf '### %s\n\n' "${section^}"
  "measure_$section"
done
