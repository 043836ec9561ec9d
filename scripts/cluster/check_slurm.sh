#!/usr/bin/env bash
# Usage: check_slurm.sh    (as root)
# Starts a real one-node Slurm, runs sweep.sbatch on it, and checks that the merged shards equal the
# unsharded sweep. It checks sweep_parallel.sh the same way. RACER_SIM names a program to use instead
# of building one.
#
# The daemons live in namespaces of their own. Their network has nothing but loopback, they touch no
# Slurm that the host may run, and the kernel ends them if this script is killed.
set -euo pipefail
self=$(readlink -f -- "$0")
# shellcheck source=scripts/common.sh
source "$(dirname -- "$self")/../common.sh"

readonly shards=3
daemons=()

build_program() {
  install_packages cluster
  [[ -z ${RACER_SIM:-} ]] || return 0
  configure release
  build racer_sim
}

# Usage: wait_for DESCRIPTION COMMAND...
wait_for() {
  local deadline=$((SECONDS + 120))
  until "${@:2}" &>/dev/null; do
    ((SECONDS < deadline)) || fail "timed out waiting for $1"
    sleep 0.3
  done
}

node_is_idle() { [[ $(sinfo --noheader --format=%t) == idle ]]; }

write_slurm_config() {
  cat >"$SLURM_CONF" <<EOF
ClusterName=racer
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
EOF
}

start_daemon() {
  "$@" &>"$work/$1.log" &
  daemons+=($!)
}

start_slurm() {
  hostname localhost
  ip link set lo up
  # Slurm's address look-ups fail on a host whose only address is 127.0.0.1.
  ip address add 127.0.0.2/8 dev lo
  mkdir "$work/state" "$work/spool"
  write_slurm_config
  mungekey --create --keyfile="$work/munge.key"
  start_daemon munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" \
    --pid-file="$work/munged.pid" --seed-file="$work/munge.seed"
  wait_for munged test -S "$work/munge.socket"
  start_daemon slurmctld -D
  start_daemon slurmd -D
  wait_for "the Slurm node" node_is_idle
  local addresses
  addresses=$(ss --no-header --listening --tcp --numeric | awk '{ print $4 }' | sort)
  ! grep -v '^127\.' <<<"$addresses" || fail "a daemon listens beyond loopback"
  echo "$(sinfo --version) listens on ${addresses//$'\n'/ and }"
}

clean_up() {
  local status=$? i
  for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
    kill "${daemons[i]}" 2>/dev/null || true
    wait "${daemons[i]}" || true
  done
  ((status == 0)) || tail -n 15 "$work"/*.log >&2
  rm -rf -- "$work"
}

# Prints a sweep's runs.csv without the columns that depend on the host. A quoted command's commas
# would shift the columns, so it goes first.
results_of() {
  sed 's/"[^"]*"//g' "$1/runs.csv" | awk -F, -v OFS=, '
    NR == 1 { for (i = 1; i <= NF; ++i) if ($i ~ /^timing\./) timing[i] = 1 }
    { for (i in timing) $i = ""; print }'
}

expect_same_as_whole() {
  diff <(results_of whole) <(results_of "$1") || fail "$1: the runs differ from the unsharded sweep's"
  diff -r --exclude='module_times.*' whole/tables "$1/tables" || fail "$1: the tables differ"
  echo "$1: $shards shards equal the unsharded sweep, in $(($(wc -l <"$1/runs.csv") - 1)) runs"
}

check() {
  work=$(mktemp -d)
  # munged insists that everyone can reach its socket.
  chmod 755 "$work"
  trap clean_up EXIT
  cd "$work"
  export SLURM_CONF=$work/slurm.conf
  cat >plan.yaml <<EOF
base: {scene: pillar, layout: {size_x: 7, size_y: 8}, scene-seed: seed}
axes: {drones: [2, 3], comm-range: [inf, 5]}
seeds: 4
EOF
  "$RACER_SIM" sweep plan.yaml --out whole &>whole.log

  start_slurm
  timeout 600 sbatch --wait --array="1-$shards" --output="$work/task-%a.log" \
    "$root/scripts/cluster/sweep.sbatch" plan.yaml slurm
  "$RACER_SIM" report slurm &>report.log
  expect_same_as_whole slurm

  PARALLEL_HOME=$work "$root/scripts/cluster/sweep_parallel.sh" plan.yaml parallel "$shards" \
    &>parallel.log
  expect_same_as_whole parallel
}

# The first process of a new namespace has the id 1.
if [[ ${1:-} == --inside && $$ == 1 ]]; then
  check
else
  (($(id -u) == 0)) || fail "Slurm's daemons need root; run this with sudo"
  exclusively build_program
  RACER_SIM=$(readlink -f -- "$(command -v "${RACER_SIM:-$root/build/racer_sim}")")
  export RACER_SIM
  exec unshare --net --uts --pid --mount-proc --kill-child "$self" --inside
fi
