#pragma once

#include "agents/localisation/localiser.hpp"
#include "agents/methods.hpp"
#include "agents/policies/homing/homing.hpp"
#include "mapping/fusion/depth_fusion.hpp"

namespace racer {

/// One drone's planning stack: state estimates, depth, detections and datagrams in; a flight plan
/// and datagrams out.
class Agent {
 public:
  Agent(const Briefing& briefing, const AgentParams& params)
      : Agent(withRoomForDrift(params, briefing.body_radius), briefing) {}

  /// Cheap, and may answer at once.
  void receive(Tick now, const Datagram& datagram);
  /// Once a sensor frame: all mapping and planning. The detections of other drones are in the body
  /// frame.
  void think(Tick now, const VehicleState& odometry, const DepthImage& image,
             std::span<const Vec3> detections, const Fixes& fixes = {});
  /// A failure of its own: from now on it can only stop, hold its position and say so.
  void halt() { pilot_.halt(); }
  /// Its radio reports that it has failed.
  void loseRadio() {
    pilot_.loseRadio();
    reliance_.loseRadio();
  }
  /// The vehicle has come to stand on the floor.
  void touchDown() { homing_.touchDown(); }

  /// For the vehicle to follow, in the odometry frame. Any call of `receive` or `think` may change
  /// it.
  [[nodiscard]] const FlightPlan& flightPlan() const { return pilot_.flownPlan(); }
  /// The same in the frame of the map.
  [[nodiscard]] const FlightPlan& planOnMap() const { return pilot_.plan(); }
  /// Null if the pose is exact.
  [[nodiscard]] const Localiser* localiser() const { return localiser_.get(); }
  /// The caller broadcasts these, and clears the list.
  Outbox& outbox() { return outbox_; }

  /// At rest with nothing left to do, by its own account. New work ends this.
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] const Homing& homing() const { return homing_; }
  /// How often no motion passed the safety gate, so that it flew the least harmful.
  [[nodiscard]] int uncheckedManoeuvres() const { return pilot_.uncheckedManoeuvres(); }
  /// The vehicle is so far off its plan that the gate admits no new one.
  [[nodiscard]] bool isOffCourse() const { return pilot_.isOffCourse(); }
  [[nodiscard]] const OccupancyMap& map() const { return belief_.map; }
  [[nodiscard]] const Belief& belief() const { return belief_; }
  /// Of the last frame.
  [[nodiscard]] const std::vector<BlockChange>& mapChanges() const { return changes_; }
  [[nodiscard]] CoordinationView coordinationView() const;
  [[nodiscard]] const ModuleTimes& times() const { return times_; }
  Router& router() { return router_; }

 private:
  /// The drone and those that it sees, in the frame of the map.
  struct Situation {
    VehicleState state;
    std::vector<Vec3> detections;
  };

  Agent(const AgentParams& params, Briefing briefing);

  Situation locate(Tick now, const VehicleState& odometry, std::span<const Vec3> detections,
                   const Fixes& fixes);
  void updateMap(Tick now, const Pose& pose, const DepthImage& image,
                 std::span<const Vec3> detections);
  /// Returns whether there is more to do than there was.
  bool reviewWork(Tick now, const Vec3& position);
  void steer(Tick now, const Policy::News& news);
  [[nodiscard]] bool isOutOfWork(Tick now) const;
  [[nodiscard]] bool maySettleForLess() const;
  [[nodiscard]] bool hasHeardAll() const;
  [[nodiscard]] bool isHandingOver(Tick now) const;
  [[nodiscard]] DroneStatus status(Tick now) const;

  Briefing briefing_;
  Method method_;
  ModuleTimes times_;
  Outbox outbox_;
  PeerTable peers_;
  Belief belief_;
  Reliance reliance_;
  SensorParams sensor_;
  DepthFusion fusion_;
  MapSharing sharing_;
  Router router_;
  Onboard onboard_;
  Pilot pilot_;
  std::unique_ptr<Coordinator> coordinator_;
  std::unique_ptr<Policy> policy_;
  Homing homing_;
  /// It then shares the map, in place of `sharing_`.
  std::unique_ptr<Localiser> localiser_;
  DepthImage masked_image_;
  std::vector<BlockChange> changes_;
  std::vector<BlockChange> untold_changes_;
  Tick busy_at_ = kLongAgo;
  Tick settled_at_ = kLongAgo;
  bool finished_ = false;
};

}  // namespace racer
