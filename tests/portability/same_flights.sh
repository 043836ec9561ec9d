#!/usr/bin/env bash
# Usage: same_flights.sh PROGRAM [OTHER_PROGRAM]
# Flies the same missions with both programs, and fails if a flight differs by a bit. The second
# flight of each is made with the C library's code for processors without AVX2 and FMA.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/../../scripts/common.sh"

program=${1:?usage: same_flights.sh PROGRAM [OTHER_PROGRAM]}
other=${2:-$program}

faults="--set faults.wind=3 --set faults.gusts=1 --set faults.depth_noise=0.005
  --set faults.depth_dropout=0.1 --set faults.position_drift=0.003 --set faults.yaw_drift=0.0005
  --set faults.clock_skew=3 --set faults.visible_teammates=true --set radio.jitter=0.05
  --set radio.burst_loss=0.2"
missions=(
  "--scene forest --seed 2"
  "--scene forest --method racer-plus --set layout.size_z=4 --max-time 20"
  "--scene office --comm-range 8 --fail 1@4:frozen --max-time 20 $faults"
  "--scene cave --sensor mid360 --set sensor.pitch_deg=10 --max-time 4 $faults"
  "--scene building --sensor vlp16 --max-time 4"
  "--scene room-large --method racer-plus --drones 7 --comm-range 3 --packet-loss 0.5
    --latency 0.25 --fail 1@2:mute --max-time 20"
)
# Ceres is optional.
localisation=odometry
[[ ! -e $(dirname -- "$program")/racer_sim_solver.so ]] || localisation=swarm
missions+=("--scene office --localisation $localisation --packet-loss 0.1 --max-time 15")
for method in iter mtsp auc pair nohgrid h-bfs h-mtsp nocp; do
  missions+=("--scene pillar --method $method --max-time 8")
done

# Usage: verdict PROGRAM OPTION...
# Prints the summary without its last part, the host's timings.
verdict() {
  local summary
  summary=$("$@" --threads 1 --json 2>/dev/null) || (($? == 3)) || fail "$* did not fly"
  [[ $summary == *'"digest"'* ]] || fail "$* gave no digest"
  echo "${summary%%\"timing\"*}"
}

for mission in "${missions[@]}"; do
  read -r -d '' -a options <<<"$mission" || true
  first=$(verdict "$program" "${options[@]}")
  second=$(verdict env GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA "$other" "${options[@]}")
  diff <(echo "$first") <(echo "$second") >&2 || fail "the flights differ: ${options[*]}"
done
echo "${#missions[@]} missions are the same"
