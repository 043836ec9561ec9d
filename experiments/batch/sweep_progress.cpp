#include "experiments/batch/sweep_progress.hpp"

#include <spdlog/fmt/fmt.h>
#include <unistd.h>

#include <cmath>
#include <iostream>

namespace racer {
namespace {

constexpr std::chrono::milliseconds kTerminalPeriod{200};
constexpr std::chrono::milliseconds kLogPeriod{15000};
constexpr std::string_view kEraseLine = "\r\033[K";

std::string clockText(double seconds) {
  const long whole = std::lround(seconds);
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

SweepProgress::SweepProgress(std::size_t done_before, std::size_t total)
    : done_before_(done_before), total_(total), on_terminal_(isatty(STDERR_FILENO) != 0) {}

void SweepProgress::show() {
  const Clock::time_point now = Clock::now();
  if (now < next_line_ || (!on_terminal_ && done_now_ == 0)) return;
  next_line_ = now + (on_terminal_ ? kTerminalPeriod : kLogPeriod);
  const std::string line = progressLine(done_before_, done_now_, total_,
                                        std::chrono::duration<double>(now - start_).count());
  std::cerr << (on_terminal_ ? std::string(kEraseLine) + line : line + '\n');
}

void SweepProgress::erase() const {
  if (on_terminal_) std::cerr << kEraseLine;
}

std::string progressLine(std::size_t done_before, std::size_t done_now, std::size_t total,
                         double seconds_spent) {
  const std::size_t done = done_before + done_now;
  std::string line = fmt::format("{} of {} runs, {} spent", done, total, clockText(seconds_spent));
  if (done_now == 0) return line;
  const double left =
      seconds_spent * static_cast<double>(total - done) / static_cast<double>(done_now);
  return line + fmt::format(", about {} left", clockText(left));
}

}  // namespace racer
