#!/usr/bin/env bash
# Every script takes spaces, quotes and shell syntax in its paths as plain text. The two that need
# root are left out.
set -euo pipefail
# shellcheck source=tests/install/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

# shellcheck disable=SC2016 # no shell may expand these
readonly odd='my $(touch ran) `touch ran`;touch ran;{1} {} '\''"* x=é'
readonly checkout=$scratch/$odd
readonly scripts=$checkout/scripts

mkdir -p "$checkout"/{build,experiments,node_modules,tests/regression} mocks
touch "$checkout"/{package-lock.json,node_modules/.installed-lock.json}
cp -r "$root/scripts" "$checkout"
cp -r "$root/experiments/studies" "$checkout/experiments"
tiny_plan='{base: {scene: room-small, drones: 1}, seeds: 2}'
for plan in "$checkout"/experiments/studies/{generated,field}.yaml "$odd.yaml" \
  "$checkout/tests/regression/plan.yaml"; do
  echo "$tiny_plan" >"$plan"
done

# Short flights are enough.
export RACER_SIM=$checkout/build/racer_sim REAL_PROGRAM=$build_dir/racer_sim
cat >"$RACER_SIM" <<'END'
#!/usr/bin/env bash
[[ $1 != sweep || $* == *regression* || $* == *--shard* ]] || set -- "$@" --set max-time=0.2
[[ $* != *forest-large* ]] || set -- "$@" --scene room-small --drones 2
exec "$REAL_PROGRAM" "$@"
END
# The build tools only note what they were given.
cat >mocks/cmake <<'END'
#!/usr/bin/env bash
printf '%s\n' "$@" >>"${0%/*}/arguments"
END
chmod +x "$RACER_SIM" mocks/cmake
for tool in cpack ctest npm apt-get sudo clang-format clang-tidy shellcheck prettier eslint tsc; do
  ln -s cmake "mocks/$tool"
done
PATH=$scratch/mocks:$PATH
unset RACER_TEST_DATA

# Usage: expect_file FILE COMMAND...
expect_file() {
  "${@:2}" >log 2>&1 || { cat log >&2 && fail "$2 failed"; }
  [[ -s $1 ]] || { cat log >&2 && fail "$2 did not write $1"; }
}

expect_file "$odd 1/summary.json" "$scripts/run.sh" --scene room-small --out "$odd 1"
grep -qxF "$checkout" mocks/arguments || fail "CMake was not given the checkout"
RACER_TEST_DATA=$checkout "$scripts/test.sh" -R "$odd" 2>log
grep -qxF "$odd" mocks/arguments || fail "ctest was not given the pattern"
if has_apt; then expect_text "$checkout/build/racer-sim_" <("$scripts/package.sh" 2>log); fi
mkdir "$checkout/core"
touch "$checkout/core/a.cpp"
"$scripts/lint.sh" "$checkout/core" >log
expect_text 'Lint passed: 1 C++ files' log
if has_recent_node; then
  "$scripts/lint_web.sh"
  mkdir "$checkout"/{tests/web,node_modules/playwright-core}
  echo 'console.log(process.env.RACER_SIM)' >"$checkout/tests/web/report_test.js"
  expect_text "$RACER_SIM" <(RACER_CHROMIUM=$RACER_SIM "$scripts/test_page.sh" report)
fi
if has jq; then
  cp -r "$root/benchmarks" "$checkout"
  expect_file "$checkout/build/bench/large-50.json" "$scripts/bench.sh" large
fi
expect_file "$checkout/tests/regression/baseline.csv" "$scripts/accept_regression.sh"

expect_file "$odd 2/generated/runs.csv" "$scripts/figures.sh" --out "$odd 2"
expect_file "$odd 3/field/runs.csv" "$scripts/reproduce.sh" --out "$odd 3" field
expect_file "$odd.log" "$scripts/stress.sh" --missions 1 --first 2 --log "$odd.log" -- --out "$odd 4"
[[ -s "$odd 4/summary.json" ]] || fail "stress.sh changed a mission's option"
echo "{base: {scene: room-small, drones: 1, method: racer-plus}}" >plus-parts
"$scripts/plus_parts.sh" 2 "$odd 5" >log 2>&1 || true
[[ -s "$odd 5/all/runs.csv" ]] || fail "plus_parts.sh did not use its folder"

SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=1 SLURM_ARRAY_TASK_COUNT=1 \
  expect_file "$odd 6/runs.csv" "$scripts/cluster/sweep.sbatch" "$odd.yaml" "$odd 6"
if has parallel; then
  PARALLEL_HOME=$scratch expect_file "$odd"$'\n7/runs.csv' \
    "$scripts/cluster/sweep_parallel.sh" "$odd.yaml" "$odd"$'\n7' 2
  echo "$tiny_plan" >./-plan.yaml
  PARALLEL_HOME=$scratch expect_file ./-8/runs.csv "$scripts/cluster/sweep_parallel.sh" -plan.yaml -8 2
else
  echo "GNU parallel is missing, so sweep_parallel.sh is not tested" >&2
fi

[[ -z $(find . -name ran) ]] || fail "a shell ran part of a name"
