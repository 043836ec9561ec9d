#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "experiments/report/top_view.hpp"

namespace racer {

/// One choice from each axis of a plan.
struct SweepCell {
  /// One for each axis.
  std::vector<std::string> labels;
  /// Why the cell is not flown. Empty if it is.
  std::string not_applicable;
  /// A hash of every value that decides its results, apart from the seed.
  std::string fingerprint;
  /// Repeats a run, once the seeds are added.
  std::string command;
  bool layout_follows_seed = false;
};

/// What a sweep folder is for.
struct Manifest {
  std::string title;
  std::string version;
  /// A hash of the program's file.
  std::string program;
  std::vector<std::string> axes;
  std::vector<SweepCell> cells;
  std::vector<std::uint64_t> seeds;
  /// The value of the compared axis that the report pairs the others with. Empty for the default.
  std::string against{};
};

inline constexpr std::string_view kCrashedStatus = "crashed";
/// Begins the name of each column that depends on the host.
inline constexpr std::string_view kTimingPrefix = "timing.";

struct RunRecord {
  std::uint64_t seed = 0;
  /// Columns of runs.csv with their values. A crashed run has only its setup, status and error.
  std::vector<std::pair<std::string, std::string>> fields{};
  /// At each whole second, up to the first one after the end.
  std::vector<double> coverage{};
  /// Kept for the first seed of a sweep.
  std::optional<TopView> top_view{};

  /// Empty if it has no such value.
  [[nodiscard]] std::string text(std::string_view column) const;
  [[nodiscard]] bool has(std::string_view column) const;
  [[nodiscard]] bool complete() const { return text("status") == "complete"; }
  [[nodiscard]] bool crashed() const { return text("status") == kCrashedStatus; }
  [[nodiscard]] bool collided() const { return text("status") == "collision"; }
};

struct SweepResults {
  Manifest manifest;
  /// For each cell, the runs that have ended, in the order of the seeds.
  std::vector<std::vector<RunRecord>> runs;

  /// How many runs of a cell have not ended.
  [[nodiscard]] int missing(std::size_t cell) const;
};

std::string repeatCommand(const SweepCell& cell, std::uint64_t seed);

/// Such as "method racer, drones 4".
std::string describeSettings(const std::vector<std::string>& names,
                             const std::vector<std::string>& values);

/// Whether two values of an axis are the same, as 0.1 and 0.10 are.
bool sameLabel(const std::string& first, const std::string& second);

/// Whether runs.csv keeps this name for an outcome, so that it cannot name a setting.
bool isOutcomeColumn(std::string_view name);

}  // namespace racer
