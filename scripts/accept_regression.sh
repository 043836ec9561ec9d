#!/usr/bin/env bash
# Makes the present program's flights the baseline of the regression test.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

readonly sweep=$root/build/tests/regression
"$root/scripts/run.sh" sweep "$root/tests/regression/plan.yaml" --out "$sweep" --force
awk -F, '
  NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i }
  {
    print $column["scene"], $column["seed"], $column["scene_seed"], $column["status"],
      $column["coverage"], $column["time_to_98_s"], $column["mission_time_s"],
      $column["path_length_m"]
  }
' OFS=, "$sweep/runs.csv" >"$root/tests/regression/baseline.csv"
