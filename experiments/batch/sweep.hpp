#pragma once

#include <functional>
#include <optional>

#include "experiments/batch/sweep_grid.hpp"

namespace racer {

struct SweepOptions {
  std::filesystem::path out;
  /// Missions at a time; 0 for one on each core.
  int jobs = 0;
  Shard shard{};
  bool force = false;
  /// Asked several times a second.
  std::function<bool()> keep_going;
  /// Takes a message for the user.
  std::function<void(const std::string&)> tell;
};

struct SweepOutcome {
  bool interrupted = false;
  int crashes = 0;
  /// Of the whole folder. Empty if the sweep was stopped before it had checked the plan.
  std::optional<SweepResults> results{};
};

/// Checks the whole plan, flies the shard's runs that the folder lacks, and writes the report.
/// Throws InputError before it flies anything, and std::runtime_error if it cannot write.
SweepOutcome runSweep(const SweepPlan& plan, const SweepOptions& options);

/// Gathers in `out` the runs of the sweeps in `folders` and directly below them, and writes the
/// report there. An empty `against` keeps the sweep's. Throws InputError unless they are all shards
/// of one sweep.
SweepResults mergeAndReport(const std::vector<std::filesystem::path>& folders,
                            const std::filesystem::path& out, bool force,
                            const std::string& against);

}  // namespace racer
