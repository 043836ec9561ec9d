# Totals for stress.sh. A line holds a mission's status, coverage, unchecked manoeuvres, mission
# time, least clearance, least separation and command.
BEGIN {
  FS = "\t"
  coverage = 1
  clearance = separation = 1e9
}

{ count[$1]++ }

$1 != "complete" {
  print $1 ": " $7
  fflush()
}

$6 != "null" && $6 + 0 < ($7 ~ /vehicle crazyflie/ ? 0.24 : $7 ~ /vehicle x500/ ? 0.86 : 0.5) {
  near_misses++
  if ($1 == "complete") printf "near miss at %.3f m: %s\n", $6, $7
  fflush()
}

$2 != "null" {
  flown++
  total_coverage += $2
  total_time += $4
  if ($3 + 0 > 0) unchecked++
  if ($2 + 0 < coverage) coverage = $2 + 0
  if ($5 != "null" && $5 + 0 < clearance) clearance = $5 + 0
  if ($6 != "null" && $6 + 0 < separation) separation = $6 + 0
}

END {
  if (NR == 0) exit 1
  printf "%d of %d complete (%.2f%%)", count["complete"], NR, 100 * count["complete"] / NR
  kinds = split("incomplete timeout collision crash hang refused", kind, " ")
  for (i = 1; i <= kinds; i++) printf ", %d %s", count[kind[i]], kind[i]
  if (flown > 0) {
    printf "\ncoverage: mean %.2f%%, least %.2f%%", 100 * total_coverage / flown, 100 * coverage
    printf "; mean mission time %.1f s", total_time / flown
    if (clearance < 1e9) printf "; least clearance %.2f m", clearance
    if (separation < 1e9) printf "; least separation %.2f m", separation
    printf "\n%d with a near miss; %d with an unchecked manoeuvre", near_misses, unchecked
  }
  printf "\n"
  harmed = count["collision"] + count["crash"] + count["hang"] + near_misses
  exit (harmed > 0 || 1000 * count["complete"] < 995 * NR)
}
