#include "experiments/cli/progress_bar.hpp"

#include <spdlog/fmt/fmt.h>
#include <unistd.h>

#include <iostream>

namespace racer {
namespace {

constexpr int kBarWidth = 30;
constexpr int kLineWidth = 64;
constexpr std::chrono::milliseconds kRedrawPeriod{100};

}  // namespace

ProgressBar::ProgressBar() : on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (on_terminal_) std::cerr << '\r' << std::string(kLineWidth, ' ') << '\r';
}

void ProgressBar::show(double coverage, double simulated_seconds) {
  if (!on_terminal_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + kRedrawPeriod;
  const std::string filled(static_cast<std::size_t>(coverage * kBarWidth), '#');
  std::cerr << fmt::format("\r[{:.<{}}] {:5.1f}% seen after {:.0f} s", filled, kBarWidth,
                           100 * coverage, simulated_seconds);
}

}  // namespace racer
