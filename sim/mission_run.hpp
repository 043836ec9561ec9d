#pragma once

#include <optional>

#include "sim/frame_scheduler.hpp"
#include "sim/mission.hpp"
#include "sim/radio/radio.hpp"
#include "sim/referee/referee.hpp"
#include "sim/simulated_drone.hpp"

namespace racer {

/// A mission's changing state, and its steps.
class Mission::Run {
 public:
  Run(Scene scene, const MissionParams& params);

  void step();
  void end(Ending ending);

 private:
  friend class Mission;

  struct Member {
    std::unique_ptr<SimulatedDrone> drone;
    std::vector<Sighting> sightings;
    bool in_the_air = true;
    bool battery_empty = false;
  };
  using Workspace = FrameScheduler::Workspace;

  void prepare();
  void applyFailures();
  void drainBatteries();
  void fail(int id, FailureKind kind);
  void deliverDatagrams();
  void lookAndThink();
  void capture(int id, Workspace& workspace, DepthImage& image) const;
  void measureRanges(int id);
  void judgeEstimates(int id);
  void findSightings(int id, const DepthImage& image, Workspace& workspace);
  void showFlightToReferee();
  [[nodiscard]] std::vector<Vec3> othersInTheAir(int id) const;
  [[nodiscard]] std::vector<const OccupancyMap*> maps() const;
  [[nodiscard]] Ending checkEnding() const;
  void fly();
  void broadcastOutboxes();
  void takeSnapshot();

  [[nodiscard]] const SensorParams& sensor() const { return params_.agent.sensor; }
  [[nodiscard]] bool posesAreTrue() const {
    return params_.agent.localisation.isExact() && !params_.faults.misleadOdometry();
  }
  [[nodiscard]] double bodyRadius() const { return params_.vehicle.airframe.radius; }
  [[nodiscard]] int droneCount() const { return static_cast<int>(scene_.starts.size()); }
  [[nodiscard]] Tick nextFrame() const {
    return toTicks(static_cast<double>(frames_) / sensor().rate());
  }

  Scene scene_;
  MissionParams params_;
  double time_limit_;
  FrameScheduler scheduler_;
  Radio radio_;
  std::optional<ObstacleBoxes> obstacles_;
  std::optional<Referee> referee_;
  /// Only for the swarm's estimator.
  std::optional<PlaceRecogniser> recogniser_;
  std::vector<Member> team_;
  std::vector<VehicleState> states_;
  /// The team's states at each tick that the referee has yet to see.
  std::vector<VehicleState> unjudged_;

  Tick now_ = 0;
  std::int64_t frames_ = 0;
  Ending ending_ = Ending::kNotYet;
  std::vector<Snapshot> recording_;
  ModuleTimes times_;
};

}  // namespace racer
