#include "experiments/cli/setup_progress.hpp"

namespace racer {
namespace {

/// Of the patience: how long after that a stage is named again.
constexpr int kRepeatAfter = 5;

}  // namespace

SetupProgress::SetupProgress(std::function<void(const std::string&)> tell,
                             std::chrono::milliseconds patience)
    : tell_(std::move(tell)), watcher_([this, patience] { watch(patience); }) {}

SetupProgress::~SetupProgress() {
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
  }
  changed_.notify_one();
  watcher_.join();
}

std::function<void(std::string_view)> SetupProgress::listener() {
  return [this](std::string_view stage) {
    const std::scoped_lock lock(mutex_);
    stage_ = stage;
    changed_.notify_one();
  };
}

void SetupProgress::watch(std::chrono::milliseconds patience) {
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, patience, [&] { return done_; });
  while (!done_) {
    const std::string told = stage_;
    const auto waited = std::chrono::steady_clock::now() - start;
    tell_(told + " (" + std::to_string(waited / std::chrono::seconds(1)) + " s so far)");
    changed_.wait_for(lock, kRepeatAfter * patience, [&] { return done_ || stage_ != told; });
  }
}

}  // namespace racer
