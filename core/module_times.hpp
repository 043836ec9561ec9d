#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace racer {

enum class Module : std::uint8_t {
  kFis,
  kHgrid,
  kPath,
  kTrajectory,
  kPartition,
  kCamera,
  kFusion,
  kSharing,
  kPhysics,
  kReferee,
  kEstimator,
};

inline constexpr std::array<std::string_view, 11> kModuleNames = {
    "fis",    "hgrid",   "path",    "trajectory", "partition", "camera",
    "fusion", "sharing", "physics", "referee",    "estimator"};

/// Host seconds that the calls of one module took.
struct CallTimes {
  std::int64_t calls = 0;
  double total = 0.0;
  double total_of_squares = 0.0;
  double max = 0.0;

  void add(const CallTimes& other) {
    calls += other.calls;
    total += other.total;
    total_of_squares += other.total_of_squares;
    max = std::max(max, other.max);
  }
  [[nodiscard]] double mean() const {
    return calls == 0 ? 0.0 : total / static_cast<double>(calls);
  }
  [[nodiscard]] double deviation() const {
    if (calls == 0) return 0.0;
    return std::sqrt(
        std::max(0.0, total_of_squares / static_cast<double>(calls) - mean() * mean()));
  }
};

/// Reported only: no decision may depend on host time.
class ModuleTimes {
 public:
  CallTimes& operator[](Module module) { return times_[static_cast<std::size_t>(module)]; }
  const CallTimes& operator[](Module module) const {
    return times_[static_cast<std::size_t>(module)];
  }
  void add(const ModuleTimes& other) {
    for (std::size_t i = 0; i < times_.size(); ++i) times_[i].add(other.times_[i]);
  }

 private:
  std::array<CallTimes, kModuleNames.size()> times_{};
};

/// Counts its own lifetime as one call.
class ScopedTimer {
 public:
  explicit ScopedTimer(CallTimes& times) : times_(times) {}
  ScopedTimer(const ScopedTimer&) = delete;
  ScopedTimer& operator=(const ScopedTimer&) = delete;
  ~ScopedTimer() {
    if (discarded_) return;
    const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
    times_.add({1, seconds, seconds * seconds, seconds});
  }

  /// For a call that found nothing to do, and would only lower the mean.
  void discard() { discarded_ = true; }

 private:
  using Clock = std::chrono::steady_clock;
  CallTimes& times_;
  Clock::time_point start_ = Clock::now();
  bool discarded_ = false;
};

}  // namespace racer
