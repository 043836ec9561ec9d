#!/usr/bin/env bash
# Usage: stress.sh [--missions N] [--first I] [--jobs N] [--log FILE] [--wide] [-- OPTION...]
# Flies random missions: three kinds of layout at random sizes, 1 to 10 drones, ranges from 3 m up,
# loss up to 50%, latency up to 0.3 s, and one failed drone in a fifth of them. Every fourth is a
# crowd: 6 to 8 drones in a room, on a poor radio, and half of those with a mute drone. Prints the
# command that repeats each failure, then the totals. Exits with 0 if at least 99.5% are complete
# and none collided, crashed, hung or had two drones pass within 0.1 m of touching.
#   --missions N   how many [1000]
#   --first I      the number of the first; a mission's number decides all about it [1]
#   --jobs N       missions at a time [all cores]
#   --log FILE     also write a line for every mission
#   --wide         also draw a sensor and a vehicle, and make every fifth scene a building or a cave
#   -- OPTION...   go to every mission, such as --method racer-plus or --set faults.wind=3
# RACER_SIM names a program to use instead of building one.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

export program=${RACER_SIM:-$root/build/racer_sim}
export hang_seconds=300 wide=false

# Sets `drawn` to a number from $1 to $2. Bash's own generator differs between versions.
draw() {
  state=$((((state ^ (state >> 13)) * 48271 + 11) % 2147483647))
  drawn=$(($1 + (state >> 4) % ($2 - $1 + 1)))
}

choose() {
  draw 1 $#
  drawn=${!drawn}
}

add_crowd() {
  choose room-large office && options+=(--scene "$drawn")
  [[ $drawn != office ]] || options+=(--set layout.size_x=12 --set layout.size_y=12)
  choose 3 4 && options+=(--comm-range "$drawn")
  choose 0.3 0.5 && options+=(--packet-loss "$drawn")
  choose 0.1 0.2 0.25 0.3 && options+=(--latency "$drawn")
  draw 6 8 && options+=(--drones "$drawn")
  draw 0 9
  ((drawn > 4)) || options+=(--fail "$drawn@2:mute")
}

# Sets `options` to those of mission $1.
make_mission() {
  local state=$1 drawn drones drone time
  for _ in 1 2 3 4; do draw 0 1; done
  options=(--seed "$1" --scene-seed "$1")
  if (($1 % 4 == 0)); then
    add_crowd
    return
  fi
  choose pillar office forest && options+=(--scene "$drawn")
  draw 10 20 && options+=(--set "layout.size_x=$drawn")
  draw 10 30 && options+=(--set "layout.size_y=$drawn")
  choose 1.7 2 2.5 3 && options+=(--set "layout.size_z=$drawn")
  choose 3 4 5 7 10 15 inf && options+=(--comm-range "$drawn")
  choose 0 0.1 0.2 0.3 0.4 0.5 && options+=(--packet-loss "$drawn")
  choose 0.02 0.05 0.1 0.2 0.3 && options+=(--latency "$drawn")
  if (($1 % 5 != 0)); then
    draw 1 10 && options+=(--drones "$drawn")
    return
  fi
  # Somebody must be left to finish.
  draw 2 10 && drones=$drawn
  draw 0 $((drones - 1)) && drone=$drawn
  draw 0 20 && time=$drawn
  choose dead frozen mute && options+=(--drones "$drones" --fail "$drone@$time:$drawn")
}

# Adds to the options of mission $1, from a stream of its own.
widen_mission() {
  local state=$(($1 + 1000003)) drawn
  for _ in 1 2 3 4; do draw 0 1; done
  choose camera d435 mid360 vlp16 os0 avia && options+=(--sensor "$drawn")
  choose racer crazyflie x500 && options+=(--vehicle "$drawn")
  (($1 % 5 == 1)) || return 0
  choose building cave && options+=(--scene "$drawn")
  if [[ $drawn == building ]]; then
    draw 18 24 && options+=(--set "layout.size_x=$drawn")
    draw 12 18 && options+=(--set "layout.size_y=$drawn")
    choose 7 10 12 && options+=(--set "layout.size_z=$drawn")
    return
  fi
  draw 26 28 && options+=(--set "layout.size_x=$drawn")
  draw 26 28 && options+=(--set "layout.size_y=$drawn")
  choose 10 12 && options+=(--set "layout.size_z=$drawn")
}

# Usage: fly OPTION... NUMBER
# Prints one line of tab-separated fields, as stress.awk reads them.
fly() {
  local options summary exit_status=0 key fields=()
  make_mission "${!#}"
  ! $wide || widen_mission "${!#}"
  options+=("${@:1:$#-1}")
  summary=$(timeout --foreground --signal=KILL "$hang_seconds" "$program" "${options[@]}" \
    --threads 1 --json </dev/null) || exit_status=$?
  for key in status coverage unchecked_manoeuvres mission_time_s min_clearance_m min_separation_m; do
    [[ $summary =~ \"$key\":\ \"?([^\",]*) ]] && fields+=("${BASH_REMATCH[1]}") || fields+=(null)
  done
  case $exit_status in
    0 | 3) ;;
    2) fields[0]=refused ;;
    124 | 137) fields[0]=hang ;;
    *) fields[0]=crash ;;
  esac
  printf '%s\n' "$(printf '%s\t' "${fields[@]}")racer_sim$(printf ' %q' "${options[@]}")"
}
export -f draw choose add_crowd make_mission widen_mission fly

missions=1000 first=1 jobs=$(getconf _NPROCESSORS_ONLN) log=/dev/null
while (($# > 0)); do
  case $1 in
    -h | --help) exec sed -n '2,/^set /s/^# //p' "$0" ;;
    --) shift && break ;;
    --*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" && continue ;;
    --wide) wide=true hang_seconds=1200 && shift && continue ;;
    --log) log=${2:?--log needs a file} ;;
    --missions | --first | --jobs)
      [[ ${2:-} =~ ^[1-9][0-9]{0,8}$ ]] || fail "$1 needs a whole number above 0"
      declare "${1#--}=$2"
      ;;
    *) fail "unknown option '$1'; put options for the missions after --, and see --help" ;;
  esac
  shift 2
done

[[ -n ${RACER_SIM:-} ]] || "$root/scripts/run.sh" --version >/dev/null
# The totals cover these two warnings, which would bury the failures.
counted='/^racer_sim: warning: (unchecked_manoeuvre|below_98|unseen): /d'
seq "$first" $((first + missions - 1)) |
  xargs -P "$jobs" -n 1 bash -c 'fly "$@"' fly "$@" 2> >(sed -uE "$counted" >&2) |
  tee -- "$log" | LC_ALL=C awk -f "$root/scripts/stress.awk"
