#!/usr/bin/env bash
# Fails if a source folder includes a folder that the architecture keeps from it.
set -euo pipefail
cd -- "$(dirname -- "$(readlink -f -- "$0")")/.."

# Each folder, then everything else that it may include.
layers=(
  "core"
  "scenes core"
  "mapping core"
  "estimation core"
  "planning mapping core"
  "coordination planning mapping core"
  "agents estimation coordination planning mapping core"
  "sim agents estimation coordination planning mapping scenes core"
  "experiments sim agents estimation coordination planning mapping scenes core"
  "api experiments sim agents estimation coordination planning mapping scenes core"
  "examples"
)

status=0
for layer in "${layers[@]}"; do
  folder=${layer%% *}
  [[ -d $folder ]] || continue
  # A path through .. could reach anywhere.
  forbidden='([^">]*/)?\.\.'
  for other in "${layers[@]%% *}" tests benchmarks; do
    [[ " $layer " == *" $other "* ]] || forbidden+="|$other"
  done
  if grep -rnE "^\s*#\s*include\s*[\"<]($forbidden)/" "$folder" >&2; then
    echo "error: $folder/ may include only these, by their path from the root: $layer" >&2
    status=1
  fi
done
exit "$status"
