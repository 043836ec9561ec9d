#!/usr/bin/env bash
# The installed completion offers what the program takes.
set -euo pipefail
# shellcheck source=tests/install/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

install_build
# shellcheck source=/dev/null
source prefix/share/bash-completion/completions/racer_sim.bash
mkdir work work/maps
cd work
touch hall.pcd

# Prints what bash offers for the last of the given words.
offers() {
  COMP_WORDS=(racer_sim "$@") COMP_CWORD=$#
  _racer_sim racer_sim "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  echo "${COMPREPLY[*]}"
}

# Usage: expect_offers OFFERS WORD...
expect_offers() {
  [[ $(offers "${@:2}") == "$1" ]] || fail "'${*:2}' offers '$(offers "${@:2}")', not '$1'"
}

expect_offers "$(subcommands | xargs)" ''
expect_offers "$(options_in_help | xargs)" --
for subcommand in $(subcommands); do
  expect_offers "$(options_in_help "$subcommand" | xargs)" "$subcommand" --
done
expect_offers sweep sw
expect_offers --drones --json --dr
expect_offers 'h-bfs h-mtsp' --method h-
expect_offers office --scene = of
expect_offers hall.pcd --scene ha
expect_offers 'y z' inspect hall.pcd --up ''
expect_offers 'y z' --up =
expect_offers limits.speed= --set limits.sp
expect_offers baselines sweep base
expect_offers maps sweep baselines --out ''
expect_offers '' --drones ''

if has zsh; then
  # shellcheck disable=SC2016 # zsh expands it
  offered=$(zsh -fc 'compdef() { :; }; source "$1"; _racer_sim_choices scene --up ""; echo $choices' \
    zsh ../prefix/share/zsh/site-functions/_racer_sim)
  [[ $offered == 'y z' ]] || fail "zsh offers '$offered' after --up"
fi
