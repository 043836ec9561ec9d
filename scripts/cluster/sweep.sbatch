#!/usr/bin/env bash
#SBATCH --job-name=racer-sweep
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#
# Usage: sbatch [--array=1-N] sweep.sbatch PLAN.yaml DIR [sweep options]
# Each task of the array flies one shard into DIR, which all nodes must share. Submit it again to
# resume. RACER_SIM names the program, if racer_sim is not on the PATH.
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch [--array=1-N] sweep.sbatch PLAN.yaml DIR [sweep options]" >&2
  exit 2
fi
first=${SLURM_ARRAY_TASK_MIN:?}
# With gaps, two tasks could get the same shard, and another shard none.
if ((SLURM_ARRAY_TASK_MAX - first + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "error: the array has gaps; use --array=1-N, as finished runs are not repeated" >&2
  exit 2
fi

shard=$((SLURM_ARRAY_TASK_ID - first + 1))
exec "${RACER_SIM:-racer_sim}" sweep "$1" --out "$2" --shard "$shard/$SLURM_ARRAY_TASK_COUNT" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" "${@:3}"
