#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace racer {

/// While it lives, it names each stage of a set-up that has taken long, and repeats it now and
/// then. A quick set-up stays silent.
class SetupProgress {
 public:
  /// `tell` is called on another thread.
  explicit SetupProgress(std::function<void(const std::string&)> tell,
                         std::chrono::milliseconds patience = std::chrono::seconds(2));
  SetupProgress(const SetupProgress&) = delete;
  SetupProgress& operator=(const SetupProgress&) = delete;
  ~SetupProgress();

  /// To be called with the name of each stage as it begins.
  std::function<void(std::string_view)> listener();

 private:
  void watch(std::chrono::milliseconds patience);

  std::function<void(const std::string&)> tell_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::string stage_ = "setting up";
  bool done_ = false;
  std::thread watcher_;
};

}  // namespace racer
