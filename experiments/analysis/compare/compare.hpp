#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace racer {

struct CompareOptions {
  /// The share by which a metric may get worse.
  double tolerance = 0.02;
  std::vector<std::string> metrics = {"time_to_98_s", "path_length_m"};
  /// Settings that may differ between the two runs of a pair.
  std::vector<std::string> ignored{};
  /// Compare what there is, even if the new file lacks runs of the base.
  bool allow_missing = false;
  int allowed_new_failures = 0;
};

struct Comparison {
  bool worse = false;
  /// Every test and new failure, then the verdict.
  std::string text;
};

/// The regression verdict on two runs.csv files. Throws InputError, also if NEW is not worse only
/// because nothing could be tested.
Comparison compareRuns(const std::filesystem::path& base_path,
                       const std::filesystem::path& changed_path, CompareOptions options);

}  // namespace racer
