#!/usr/bin/env bash
# Programs written for release 0.1.0 build against today's package, and run with today's library.
set -euo pipefail
# shellcheck source=tests/install/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

readonly released=$root/tests/released/0.1.0
install_build

cmake -S "$released/example" -B example -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
cmake --build example
example/claims_sim sweep "$released/example/plan.yaml" --seeds 1 --jobs 1 --out methods
grep -q '^claims,.*,complete,' methods/runs.csv || fail "the example's method did not finish"

# One that was compiled with the released headers finds the library by this name.
library=$(find "$scratch/prefix" -name libracer_sim.so.0)
compile_as_released() {
  c++ -std=c++20 -I"$released/include" -o "$1" "$2" "$library" -Wl,-rpath,"${library%/*}"
}
compile_as_released claims "$released/example/claims.cpp"
./claims sweep "$released/example/plan.yaml" --seeds 1 --jobs 1 --out old_methods
diff methods/tables/ranking.csv old_methods/tables/ranking.csv

cat >result.cpp <<'END'
#include <cstdio>
#include <racer_sim/mission.hpp>
int main() {
  using namespace racer::api;
  const Result result = Mission(Config().load("config.yaml").set("threads", "1")).run();
  std::printf("%016llx", static_cast<unsigned long long>(result.digest));
}
END
cp "$released/run/config.yaml" .
compile_as_released result result.cpp
racer_sim --config config.yaml --threads 1 --json >summary.json || (($? == 3))
digest=$(./result)
expect_text "\"digest\": \"$digest\"" summary.json
