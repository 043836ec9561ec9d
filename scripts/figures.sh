#!/usr/bin/env bash
# Usage: figures.sh [--seeds N] [--out DIR] [--force]
# Flies the reference mission and the three generated scenes, and prints one Markdown table of
# their times, coverage and safety, with how each was measured. The same command resumes.
#   --seeds N   use the seeds 1 to N [20]
#   --out DIR   keep the two sweeps in DIR [runs/figures]
#   --force     delete the results of another plan or build of the program
# The reference mission needs RACER_TEST_DATA. RACER_SIM names a program to use instead of
# building one. The last two columns depend on the host, so run it on an idle machine.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

readonly program=${RACER_SIM:-$root/build/racer_sim}
readonly reference_map=${RACER_TEST_DATA:-}/maps/pillar.pcd

# Usage: fly_plan NAME OPTION...
# A crashed run counts in the table as one that is not complete.
fly_plan() {
  "$program" sweep "$root/experiments/studies/$1.yaml" --out "$out/$1" "${@:2}" \
    "${sweep_options[@]}" >&2 || exit_status=$?
  ((exit_status == 0 || exit_status == 3)) || exit "$exit_status"
  results+=("$out/$1/runs.csv")
}

out=$root/runs/figures sweep_options=() results=() exit_status=0 note=''
while (($# > 0)); do
  case $1 in
    -h | --help) exec sed -n '2,/^set /s/^# //p' "$0" ;;
    --force | --seeds=*) sweep_options+=("$1") ;;
    --out=?*) out=${1#*=} ;;
    --out | --seeds)
      [[ -n ${2:-} && $2 != --* ]] || fail "$1 needs a value"
      set -- "$1=$2" "${@:3}"
      continue
      ;;
    *) fail "unknown option '$1'; the choices are --seeds N, --out DIR and --force" ;;
  esac
  shift
done

[[ -n ${RACER_SIM:-} ]] || "$root/scripts/run.sh" --version >/dev/null
if [[ -n ${RACER_TEST_DATA:-} && -f $reference_map ]]; then
  fly_plan reference --set "scene=$reference_map"
else
  note="The reference mission was skipped: RACER_TEST_DATA holds no maps/pillar.pcd."
fi
fly_plan generated

cat -- "${results[@]}" | LC_ALL=C awk -f "$root/scripts/figures.awk"
[[ -z $note ]] || printf '\n%s\n' "$note"
exit "$exit_status"
