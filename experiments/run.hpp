#pragma once

#include <chrono>
#include <ctime>
#include <functional>
#include <optional>

#include "experiments/config/run_config.hpp"
#include "experiments/replay/recorder.hpp"

namespace racer {

/// What a run cost this host, from loading the scene to the end of the flight.
struct HostCost {
  double wall_s = 0.0;
  /// Of the whole process, as is the memory.
  double cpu_s = 0.0;
  double peak_memory_mib = 0.0;
};

/// One mission, from its config to its result.
class Run {
 public:
  /// Loads the scene and places the team. Throws InputError.
  explicit Run(const RunConfig& config, const StageListener& begin = ignoreStage);

  /// Flies to the end, or until `keep_going`, which is asked before every frame, says no.
  void fly(const std::function<bool(const Mission&)>& keep_going);
  /// Flies one frame of a mission that is not done, or ends it as interrupted.
  void advance(bool keep_going);

  /// With the box, the starts and the time limit that were chosen for it.
  [[nodiscard]] const RunConfig& config() const { return config_; }
  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const Mission& mission() const { return mission_; }
  /// Only a run with an `out` folder has one.
  [[nodiscard]] const Recorder& recorder() const { return recorder_.value(); }
  /// These are set when the mission ends.
  [[nodiscard]] const MissionResult& result() const { return result_; }
  [[nodiscard]] const HostCost& cost() const { return cost_; }
  [[nodiscard]] double realTimeFactor() const { return result_.mission_time_s / cost_.wall_s; }

 private:
  std::chrono::steady_clock::time_point wall_start_ = std::chrono::steady_clock::now();
  std::clock_t cpu_start_ = std::clock();
  RunConfig config_;
  Scene scene_;
  Mission mission_;
  std::optional<Recorder> recorder_;
  MissionResult result_;
  HostCost cost_;
};

}  // namespace racer
