#include "agents/agent.hpp"

#include <algorithm>

#include "coordination/methods.hpp"

namespace racer {

Agent::Agent(Briefing briefing, const AgentParams& params)
    : briefing_(std::move(briefing)),
      belief_(briefing_.box, params.map, params.frontiers, params.paths),
      fusion_(params.camera, params.map),
      sharing_(briefing_.id, briefing_.teamSize(), params.sharing, briefing_.seed),
      router_(params.routing, Random(briefing_.seed, "routing", briefing_.id)),
      onboard_{briefing_, params.limits, params.camera, belief_, router_, times_},
      coordinator_(makeCoordinator(onboard_, params.coordination)),
      tours_(
          belief_, router_, times_, params.camera, params.limits, params.tour,
          Random(briefing_.seed, "viewpoints", briefing_.id),
          [this](const Vec3& from, const Vec3& to) { return coordinator_->roughLength(from, to); }),
      pilot_(briefing_, belief_.field, times_, params.limits, params.pilot),
      explorer_(onboard_, *coordinator_, tours_, pilot_, params.replan),
      controller_(params.controller, params.airframe) {}

void Agent::receive(Tick now, const Datagram& datagram) {
  switch (datagram.kind()) {
    case MessageKind::kMapChunk:
    case MessageKind::kBookkeeping:
      sharing_.receive(now, datagram);
      break;
    case MessageKind::kTrajectory:
      pilot_.receive(now, datagram, outbox_);
      break;
    default:
      coordinator_->receive(now, datagram, outbox_);
  }
}

void Agent::think(Tick now, const VehicleState& state, const DepthImage& image) {
  const std::vector<BlockChange> changes = updateMap(now, state.pose, image);
  const bool reassigned =
      coordinator_->update(now, changes, explorer_.status(pilot_.setpoint(now)), outbox_);
  pilot_.advance(now, std::ranges::any_of(changes, &BlockChange::occupied_changed));
  explorer_.step(now, reassigned);
  pilot_.commit(now, outbox_);
  finished_ = explorer_.isIdle() && coordinator_->mayFinish() && pilot_.isHovering(now);
}

std::vector<BlockChange> Agent::updateMap(Tick now, const Pose& pose, const DepthImage& image) {
  {
    const ScopedTimer timer(times_[Module::kFusion]);
    fusion_.fuse(image, pose, belief_.map);
  }
  const ScopedTimer timer(times_[Module::kSharing]);
  sharing_.update(now, belief_.map, outbox_);
  return belief_.propagateChanges();
}

}  // namespace racer
