#pragma once

#include "agents/agent.hpp"
#include "scenes/scene.hpp"
#include "sim/dynamics/quadrotor.hpp"
#include "sim/faults/odometry.hpp"
#include "sim/faults/wind.hpp"
#include "sim/mission_params.hpp"

namespace racer {

/// An agent in its body. All that the agent learns passes through here, where true times and
/// states become those of its own clock and sensors.
class SimulatedDrone {
 public:
  /// The scene and the parameters must outlive the drone.
  SimulatedDrone(int id, const Scene& scene, const MissionParams& params);

  void receive(Tick now, const Datagram& datagram) { agent_.receive(now + clock_lead_, datagram); }
  /// Once a frame, with the exact image and the places of the other drones in the air.
  void think(Tick now, const DepthImage& image, std::span<const Vec3> others);
  /// These two are for the next `think`.
  void rangeTo(int teammate, const Vec3& place);
  void tell(const std::optional<PlaceMatch>& match) { match_ = match; }
  /// Advances one tick.
  void fly(Tick now);

  Agent& agent() { return agent_; }
  [[nodiscard]] const VehicleState& state() const { return body_.state(); }
  [[nodiscard]] const VehicleState& odometry() const { return odometry_.estimate(); }
  /// Where it takes itself to be.
  [[nodiscard]] Pose estimate() const;
  [[nodiscard]] bool hasLanded() const { return landed_; }
  /// How far the agent's clock is ahead of the mission's.
  [[nodiscard]] Tick clockLead() const { return clock_lead_; }

 private:
  [[nodiscard]] bool touchesFloor() const;

  const World& world_;
  const MissionParams& params_;
  Agent agent_;
  Autopilot autopilot_;
  Quadrotor body_;
  Odometry odometry_;
  Wind wind_;
  Tick clock_lead_;
  Random depth_random_;
  Random detector_random_;
  Random uwb_random_;
  DepthImage degraded_;
  std::vector<RadioRange> ranges_;
  std::optional<PlaceMatch> match_;
  /// Of its centre above a floor, when it stands.
  double leg_height_ = 0.0;
  bool landed_ = false;
};

}  // namespace racer
