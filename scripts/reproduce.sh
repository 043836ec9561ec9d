#!/usr/bin/env bash
# Usage: reproduce.sh [--quick] [--paper] [--out DIR] [--force] [STUDY...]
# Builds the program, runs the given studies of the paper or all, and prints their main tables.
# The same command resumes the flights. A study is a name or its number:
#   1 coordination    ablation of the hgrid and the CVRP, with four drones
#   2 coverage-path   ablation of coverage-path guidance, with one drone
#   3 baselines       RACER and the four baselines, at three radio ranges
#   4 team-size       1 to 10 drones: progress, module times and bandwidth
#   5 suboptimality   one round of pairwise interaction against a central VRP
#   6 large-scene     three drones in 20 x 100 x 3 m
#   7 field           the sizes and limits of the field experiments
# Options:
#   --quick     two seeds for each cell, and ten tests of suboptimality
#   --paper     fly with --profile paper
#   --out DIR   each study gets a folder in DIR [runs/studies, followed by -paper and -quick]
#   --force     delete the results of another plan or build of the program
# RACER_SIM names a program to use instead of building one.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

readonly all_studies=(coordination coverage-path baselines team-size suboptimality large-scene field)
readonly program=${RACER_SIM:-$root/build/racer_sim}

add_study() {
  local index
  for index in "${!all_studies[@]}"; do
    if [[ $1 == "${all_studies[index]}" || $1 == "$((index + 1))" ]]; then
      studies+=("${all_studies[index]}")
      return
    fi
  done
  fail "unknown study or option '$1'; the studies are: ${all_studies[*]}"
}

# Usage: print_tables FOLDER TABLE...
print_tables() {
  local table
  for table in "${@:2}"; do printf '%s\n\n' "$(<"$1/$table.md")"; done
}

# A crashed run is listed with the failed ones, and does not keep the other studies from running.
fly_study() {
  local status=0 tables=(ranking time_to_98 path_length)
  "$program" sweep "$root/experiments/studies/$1.yaml" --out "$out/$1" "${sweep_options[@]}" \
    >/dev/null || status=$?
  ((status == 0 || status == 3)) || exit "$status"
  ((status == 0)) || exit_status=$status
  (($(wc -l <"$out/$1/tables/paired_differences.csv") == 1)) || tables+=(paired_differences)
  [[ $1 != team-size ]] || tables+=(progress module_times bandwidth)
  (($(wc -l <"$out/$1/tables/failed_runs.csv") == 1)) || tables+=(failed_runs)
  print_tables "$out/$1/tables" "${tables[@]}"
}

solve_study() {
  "$program" suboptimality --tests "$tests" --out "$out/suboptimality" >/dev/null
  print_tables "$out/suboptimality" suboptimality
}

studies=() sweep_options=() tests=100 out='' paper='' quick='' exit_status=0
while (($# > 0)); do
  case $1 in
    -h | --help) exec sed -n '2,/^set /s/^# //p' "$0" ;;
    --quick) sweep_options+=(--seeds 2) tests=10 quick=-quick ;;
    --paper) sweep_options+=(--set profile=paper) paper=-paper ;;
    --force) sweep_options+=(--force) ;;
    --out=?*) out=${1#*=} ;;
    --out)
      [[ -n ${2:-} && $2 != --* ]] || fail "--out needs a folder"
      out=$2
      shift
      ;;
    *) add_study "$1" ;;
  esac
  shift
done
((${#studies[@]} > 0)) || studies=("${all_studies[@]}")
out=${out:-$root/runs/studies$paper$quick}

[[ -n ${RACER_SIM:-} ]] || "$root/scripts/run.sh" --version >/dev/null
for study in "${studies[@]}"; do
  printf '# %s\n\n' "$study"
  if [[ $study == suboptimality ]]; then solve_study; else fly_study "$study"; fi
done
echo "All tables, and a report.html for each study that flies, are in $out" >&2
exit "$exit_status"
