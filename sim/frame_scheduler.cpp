#include "sim/frame_scheduler.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// More would fill little idle time, and their images would fall out of the cache.
constexpr int kSpareJobsPerThread = 4;

}  // namespace

FrameScheduler::FrameScheduler(int threads, int drones, const SensorParams& sensor)
    : drones_(drones),
      threads_(threads, drones),
      shared_images_(std::min(drones, kSpareJobsPerThread * (threads_.size() - 1))) {
  for (int thread = 0; thread < threads_.size(); ++thread) {
    workspaces_.push_back({makeScanner(sensor), makeScanView(sensor), {}, {}});
  }
}

/// A drone that plans takes ten times as long as one that does not. The referee's jobs come last,
/// to fill the time that the other threads would spend waiting for it.
void FrameScheduler::runFrame(const Stages& stages) {
  const auto spare_jobs = static_cast<int>(shared_images_.size());
  threads_.run(drones_ + 1 + spare_jobs, [&](int job, int thread) {
    Workspace& workspace = workspaces_[thread];
    if (job < drones_) {
      if (stages.is_flying(job)) serve(job, stages, workspace);
    } else if (job == drones_) {
      stages.chore();
    } else if (const int drone = job - drones_ - 1; stages.is_flying(drone)) {
      stages.judge(drone, sharedImage(drone, stages, workspace), workspace);
    }
  });
  ++frame_;
}

void FrameScheduler::runSideBySide(const std::vector<std::function<void()>>& jobs) const {
  threads_.run(static_cast<int>(jobs.size()), [&](int job, int /*thread*/) { jobs[job](); });
}

ModuleTimes FrameScheduler::times() const {
  ModuleTimes times;
  for (const Workspace& workspace : workspaces_) times.add(workspace.times);
  return times;
}

void FrameScheduler::serve(int drone, const Stages& stages, Workspace& workspace) {
  if (drone < std::ssize(shared_images_)) {
    return stages.think(drone, sharedImage(drone, stages, workspace));
  }
  stages.capture(drone, workspace, workspace.image);
  stages.judge(drone, workspace.image, workspace);
  stages.think(drone, workspace.image);
}

const DepthImage& FrameScheduler::sharedImage(int drone, const Stages& stages,
                                              Workspace& workspace) {
  SharedImage& shared = shared_images_[drone];
  const std::scoped_lock lock(shared.mutex);
  if (std::exchange(shared.frame, frame_) != frame_) stages.capture(drone, workspace, shared.image);
  return shared.image;
}

}  // namespace racer
