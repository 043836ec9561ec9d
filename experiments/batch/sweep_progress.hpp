#pragma once

#include <chrono>
#include <string>

namespace racer {

/// Runs done and time left, on stderr: a line that redraws itself on a terminal, and an occasional
/// line in a log.
class SweepProgress {
 public:
  SweepProgress(std::size_t done_before, std::size_t total);
  SweepProgress(const SweepProgress&) = delete;
  SweepProgress& operator=(const SweepProgress&) = delete;
  ~SweepProgress() { erase(); }

  void countRun() { ++done_now_; }
  void show();
  /// Makes way for another message.
  void erase() const;

 private:
  using Clock = std::chrono::steady_clock;

  std::size_t done_before_;
  std::size_t total_;
  std::size_t done_now_ = 0;
  bool on_terminal_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_line_ = start_;
};

/// Such as "12 of 40 runs, 1:05 spent, about 2:32 left".
std::string progressLine(std::size_t done_before, std::size_t done_now, std::size_t total,
                         double seconds_spent);

}  // namespace racer
