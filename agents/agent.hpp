#pragma once

#include "agents/agent_params.hpp"
#include "agents/explorer.hpp"
#include "mapping/depth_fusion.hpp"

namespace racer {

/// One drone's whole stack: state, depth and datagrams in; rotor thrusts and datagrams out.
class Agent {
 public:
  Agent(Briefing briefing, const AgentParams& params);

  /// Cheap, and may answer at once.
  void receive(Tick now, const Datagram& datagram);
  /// Once a camera frame: all mapping and planning.
  void think(Tick now, const VehicleState& state, const DepthImage& image);
  /// Once a tick.
  [[nodiscard]] RotorThrusts control(Tick now, const VehicleState& state) const {
    return controller_.command(state, pilot_.setpoint(now + controller_.lead()));
  }
  /// The caller broadcasts these, and clears the list.
  Outbox& outbox() { return outbox_; }

  /// Hovering with nothing left to do, by its own account. New work ends this.
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] const OccupancyMap& map() const { return belief_.map; }
  [[nodiscard]] const ModuleTimes& times() const { return times_; }
  Router& router() { return router_; }

 private:
  std::vector<BlockChange> updateMap(Tick now, const Pose& pose, const DepthImage& image);

  Briefing briefing_;
  ModuleTimes times_;
  Outbox outbox_;
  Belief belief_;
  DepthFusion fusion_;
  MapSharing sharing_;
  Router router_;
  Onboard onboard_;
  std::unique_ptr<Coordinator> coordinator_;
  TourPlanner tours_;
  Pilot pilot_;
  Explorer explorer_;
  Controller controller_;
  bool finished_ = false;
};

}  // namespace racer
