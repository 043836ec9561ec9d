#!/usr/bin/env bash
# Usage: sweep_parallel.sh PLAN.yaml DIR SHARDS [options of GNU parallel]
# Flies each shard into a folder of its own below DIR, then merges them into DIR. To use other hosts
# that see the same files, add: --sshlogin host1,host2 --workdir .
# RACER_SIM names the program, if racer_sim is not on the PATH.
set -euo pipefail

if (($# < 3)) || [[ ! $3 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: sweep_parallel.sh PLAN.yaml DIR SHARDS [options of GNU parallel]" >&2
  exit 2
fi
plan=$1 out=$2 shards=$3 program=${RACER_SIM:-racer_sim}
# Or they would be taken for options.
plan=${plan/#-/./-} out=${out/#-/./-}

# The paths go in as arguments, since parallel would expand braces in the command. It quotes them only
# if the command's first word is not one of them, hence the exec.
status=0
mapfile -t numbers < <(seq "$shards")
# shellcheck disable=SC1083
parallel --null "${@:4}" exec {2} sweep {3} --out {4}/shard-{1} --shard {1}/"$shards" --jobs 1 \
  ::: "${numbers[@]}" ::: "$program" ::: "$plan" ::: "$out" >/dev/null || status=1
"$program" report "$out"
exit "$status"
