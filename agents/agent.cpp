#include "agents/agent.hpp"

#include <algorithm>

#include "agents/methods.hpp"
#include "agents/perception/teammate_mask.hpp"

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
      sweeper_(briefing_.method == kPlusMethod && params.plus.sweep
                   ? std::make_unique<GainFlight>(onboard_, pilot_, params.plus)
                   : nullptr),
      explorer_(onboard_, *coordinator_, tours_, pilot_, sweeper_.get(), params.replan),
      controller_(params.controller, params.airframe),
      wind_(params.airframe, params.controller.wind_bandwidth) {
  if (briefing_.method != kPlusMethod) return;
  if (params.plus.batch_news) sharing_.batchNews();
  if (params.plus.terse_plans) pilot_.beTerse();
}

CoordinationView Agent::coordinationView() const {
  CoordinationView view = coordinator_->view();
  if (sweeper_ && sweeper_->isInCommand())
    view = {{}, sweeper_->route(), view.last_partner, view.exchanges};
  return view;
}

void Agent::receive(Tick now, const Datagram& datagram) {
  switch (datagram.kind()) {
    case MessageKind::kMapChunk:
    case MessageKind::kBookkeeping:
      sharing_.receive(now, datagram);
      break;
    case MessageKind::kTrajectory:
      pilot_.receive(now, datagram, outbox_);
      break;
    case MessageKind::kRoute:
      if (sweeper_) sweeper_->receive(now, datagram);
      break;
    default:
      coordinator_->receive(now, datagram, outbox_);
  }
}

void Agent::think(Tick now, const VehicleState& state, const DepthImage& image,
                  std::span<const Vec3> detections) {
  updateMap(now, state.pose, image, detections);
  DroneStatus status = explorer_.status(pilot_.setpoint(now));
  status.halted = halted_;
  const bool reassigned = coordinator_->update(now, changes_, status, outbox_);

  std::vector<Vec3> others(detections.begin(), detections.end());
  for (Vec3& other : others) other = state.pose.position + state.pose.orientation * other;
  pilot_.advance(now, std::ranges::any_of(changes_, &BlockChange::occupied_changed), others);
  if (halted_) {
    pilot_.halt(now);
  } else {
    if (sweeper_) sweeper_->update(now, changes_, outbox_);
    explorer_.step(now, reassigned);
  }
  pilot_.commit(now, outbox_);
  finished_ = explorer_.isIdle() && coordinator_->mayFinish() && pilot_.isHovering(now);
}

RotorThrusts Agent::control(Tick now, const VehicleState& state) {
  const RotorThrusts command =
      controller_.command(state, pilot_.setpoint(now + controller_.lead()), wind_.push());
  wind_.update(state, command);
  return command;
}

void Agent::updateMap(Tick now, const Pose& pose, const DepthImage& image,
                      std::span<const Vec3> detections) {
  {
    const ScopedTimer timer(times_[Module::kFusion]);
    fusion_.fuse(withoutDrones(onboard_.camera, image, detections, masked_image_), pose,
                 belief_.map);
  }
  const ScopedTimer timer(times_[Module::kSharing]);
  sharing_.update(now, belief_.map, outbox_);
  changes_ = belief_.propagateChanges();
}

}  // namespace racer
