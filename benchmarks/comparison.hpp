#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "benchmarks/recorded_flight.hpp"

namespace racer {

/// One side of a comparison. An iteration of `run` does the work of a whole flight.
struct Contender {
  std::string kernel;
  /// "ours", or a peer and how it is set up.
  std::string side;
  std::function<void(benchmark::State&, const RecordedFlight&)> run;
  SensorKind sensor = SensorKind::kCamera;
};

std::vector<Contender> castingContenders();
std::vector<Contender> fusionContenders();
std::vector<Contender> distanceContenders();

/// Counts how many of a peer's answers match ours.
class Agreement {
 public:
  void add(bool agrees) {
    ++answers_;
    matches_ += static_cast<int>(agrees);
  }
  /// Sets the counter `name` to the share that match, and fails the benchmark below `least`.
  void report(benchmark::State& state, const std::string& name, double least) const {
    const double share = static_cast<double>(matches_) / static_cast<double>(answers_);
    state.counters[name] = share;
    if (share >= least) return;
    state.SkipWithError(("the " + name + " is only " + std::to_string(share)).c_str());
  }

 private:
  std::int64_t answers_ = 0;
  std::int64_t matches_ = 0;
};

}  // namespace racer
