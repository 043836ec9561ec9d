#pragma once

#include <map>

#include "experiments/batch/plan.hpp"
#include "experiments/report/sweep_results.hpp"

namespace racer {

/// One run of a sweep.
struct GridPoint {
  std::size_t cell = 0;
  std::uint64_t seed = 0;
};

/// A share of a sweep's runs. Shard `count` is also shard 0, so counting may start at either.
struct Shard {
  int index = 0;
  int count = 1;
};

/// A plan multiplied out into its cells. The last axis changes fastest.
class SweepGrid {
 public:
  /// Checks the settings of every cell, but loads no scene. Throws InputError.
  explicit SweepGrid(const SweepPlan& plan);

  [[nodiscard]] const Manifest& manifest() const { return manifest_; }
  [[nodiscard]] RunConfig configOf(const GridPoint& point) const;
  /// The applicable runs, seed by seed, so that a sweep cut short has tried all cells alike.
  [[nodiscard]] std::vector<GridPoint> points(const Shard& shard = {}) const;
  /// Such as "method racer, drones 4, seed 3".
  [[nodiscard]] std::string describe(const GridPoint& point) const;
  /// Throws InputError if a file of the config's scene has changed since the sweep began.
  void checkMapUnchanged(const RunConfig& config) const;

 private:
  void addCell(std::vector<std::string> labels, const std::vector<Setting>& settings);
  std::string fingerprintOfCell(RunConfig config);

  Manifest manifest_;
  std::vector<RunConfig> configs_;
  std::map<std::string, std::string> map_fingerprints_;
};

}  // namespace racer
