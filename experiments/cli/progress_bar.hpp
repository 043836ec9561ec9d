#pragma once

#include <chrono>

namespace racer {

/// One line on stderr that redraws itself. It shows only on a terminal, and leaves nothing behind.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(double coverage, double simulated_seconds);

 private:
  bool on_terminal_;
  std::chrono::steady_clock::time_point next_draw_;
};

}  // namespace racer
