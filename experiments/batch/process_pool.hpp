#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace racer {

struct JobOutcome {
  enum class Kind : std::uint8_t { kDone, kBadInput, kCrashed };
  Kind kind = Kind::kDone;
  /// What the job returned, or what went wrong.
  std::string text;
};

/// Runs each job in a forked process, so that a crash ends nothing else. No process outlives its
/// parent. The caller must have started no threads.
struct ProcessPool {
  int processes = 1;
  /// Asked several times a second.
  std::function<bool()> keep_going;

  /// Calls `work` in a child and `finish` here, for each job below `jobs`. Returns false if
  /// `keep_going` stopped it; the jobs under way are then lost.
  bool run(std::size_t jobs, const std::function<std::string(std::size_t)>& work,
           const std::function<void(std::size_t, const JobOutcome&)>& finish) const;
};

/// Those that this process may use, which a cluster's scheduler limits.
int usableCores();

}  // namespace racer
