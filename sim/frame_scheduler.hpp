#pragma once

#include <functional>
#include <mutex>

#include "core/clock.hpp"
#include "core/module_times.hpp"
#include "mapping/fusion/scan_view.hpp"
#include "sim/sensors/scanner.hpp"
#include "sim/thread_team.hpp"

namespace racer {

/// Spreads the work of a sensor frame over threads, without any effect on its result.
class FrameScheduler {
 public:
  /// What one thread needs to serve any drone.
  struct Workspace {
    std::unique_ptr<Scanner> scanner;
    std::unique_ptr<ScanView> view;
    DepthImage image;
    ModuleTimes times;
  };
  /// Different drones' stages may run at once, and so may one drone's `think` and `judge`.
  struct Stages {
    std::function<bool(int drone)> is_flying;
    std::function<void(int drone, Workspace&, DepthImage&)> capture;
    std::function<void(int drone, const DepthImage&)> think;
    std::function<void(int drone, const DepthImage&, Workspace&)> judge;
    /// Once a frame, beside the rest.
    std::function<void()> chore;
  };

  /// 0 asks for all cores.
  FrameScheduler(int threads, int drones, const SensorParams& sensor);

  void runFrame(const Stages& stages);
  void runSideBySide(const std::vector<std::function<void()>>& jobs) const;

  [[nodiscard]] ModuleTimes times() const;

 private:
  /// A depth image that two jobs use, taken by whichever needs it first.
  struct SharedImage {
    std::mutex mutex;
    std::int64_t frame = -1;
    DepthImage image;
  };

  void serve(int drone, const Stages& stages, Workspace& workspace);
  const DepthImage& sharedImage(int drone, const Stages& stages, Workspace& workspace);

  int drones_;
  ThreadTeam threads_;
  std::vector<Workspace> workspaces_;
  /// For the first few drones, whose judging is a job of its own.
  std::vector<SharedImage> shared_images_;
  std::int64_t frame_ = 0;
};

}  // namespace racer
