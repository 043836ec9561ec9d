#include "agents/agent.hpp"

#include <algorithm>

#include "agents/perception/teammate_mask.hpp"

namespace racer {
namespace {

/// An idle policy looks for work at least this often.
constexpr Tick kTimeToReconsider = kTicksPerSecond / 2;
constexpr Tick kTimeToHandOver = 2 * kTicksPerSecond;

/// Drones speak and listen once a frame, so a shorter silence than two frames means nothing.
double contactTimeout(const AgentParams& params) {
  return std::max(checked(params.coordination.pairwise).contact_timeout,
                  2.0 / checked(params.sensor).rate());
}

}  // namespace

Agent::Agent(const AgentParams& params, Briefing briefing)
    : briefing_(std::move(briefing)),
      method_(methodNamed(briefing_.method, params)),
      peers_(briefing_.id, briefing_.teamSize(), contactTimeout(params)),
      belief_(briefing_.box, params.map, params.frontiers, params.paths, params.limits,
              params.fieldOfView()),
      reliance_(briefing_, peers_, belief_.worth, params.limits,
                method_.always_verifies ? FinishingParams{FinishRule::kVerify}
                                        : params.coordination.finishing),
      sensor_(params.sensor),
      fusion_(params.sensor, params.map),
      sharing_(peers_, params.sharing, briefing_.seed, method_.savings(params)),
      router_(params.routing, Random(briefing_.seed, "routing", briefing_.id)),
      onboard_{briefing_,
               params.limits,
               params.fieldOfView(),
               params.policies.tour.legs.suitedTo(params.fieldOfView()),
               peers_,
               belief_,
               reliance_,
               router_,
               times_},
      pilot_(briefing_, peers_, belief_.field, times_, params.limits, params.pilot,
             method_.savings(params), onboard_.view),
      coordinator_(method_.make_coordinator(onboard_, params.coordination)),
      policy_(method_.make_policy({onboard_, *coordinator_, pilot_}, params.policies)),
      homing_({onboard_, *coordinator_, pilot_}, params.policies.homing) {
  checkClearances(params, briefing_.body_radius);
  if (params.localisation.isExact()) return;
  localiser_ = std::make_unique<Localiser>(briefing_, params, peers_, pilot_, belief_.map, times_);
}

void Agent::receive(Tick now, const Datagram& datagram) {
  switch (datagram.kind()) {
    case MessageKind::kMapChunk:
    case MessageKind::kBookkeeping:
    case MessageKind::kOdometry:
    case MessageKind::kKeyframe:
    case MessageKind::kImage:
      localiser_ ? localiser_->receive(now, datagram) : sharing_.receive(now, datagram);
      break;
    case MessageKind::kTrajectory:
      pilot_.receive(now, datagram, outbox_);
      break;
    case MessageKind::kRoute:
      policy_->receive(now, datagram);
      break;
    default:
      coordinator_->receive(now, datagram, outbox_);
  }
}

void Agent::think(Tick now, const VehicleState& odometry, const DepthImage& image,
                  std::span<const Vec3> detections, const Fixes& fixes) {
  peers_.advance(now);
  const auto [state, others] = locate(now, odometry, detections, fixes);
  updateMap(now, state.pose, image, detections);
  bool reassigned = coordinator_->update(now, changes_, status(now), outbox_);
  reassigned |= reviewWork(now, state.pose.position);
  pilot_.advance(now, state, std::ranges::any_of(changes_, &BlockChange::occupied_changed), others);
  if (!pilot_.isHalted()) steer(now, {changes_, reassigned});
  pilot_.commit(now, outbox_);
  if (!policy_->isIdle()) busy_at_ = now;
  const bool is_free = homing_.hasTurnedBack() || isOutOfWork(now);
  // One that knows all stays for a meeting, to tell those who do not.
  homing_.consider(now, is_free && !reliance_.meetingPlace());
  finished_ = is_free && !homing_.isPending();
}

Agent::Situation Agent::locate(Tick now, const VehicleState& odometry,
                               std::span<const Vec3> detections, const Fixes& fixes) {
  if (!localiser_) return {odometry, {detections.begin(), detections.end()}};
  std::vector<Vec3> others = localiser_->locate(now, odometry, detections, fixes, outbox_);
  return {localiser_->frame()(odometry), std::move(others)};
}

void Agent::steer(Tick now, const Policy::News& news) {
  if (homing_.hasTurnedBack()) {
    homing_.step(now);
    return;
  }
  // The policy must hear of what was seen during the take-off too.
  untold_changes_.insert(untold_changes_.end(), news.map_changes.begin(), news.map_changes.end());
  if (pilot_.isOverFloor()) return;
  policy_->step(now, {untold_changes_, news.reassigned}, outbox_);
  untold_changes_.clear();
}

bool Agent::isOutOfWork(Tick now) const {
  return policy_->isIdle() && coordinator_->mayFinish() && !reliance_.isWaiting() &&
         pilot_.isHovering(now) && !maySettleForLess() && now - settled_at_ >= kTimeToReconsider &&
         !isHandingOver(now);
}

/// A teammate may get through where this drone gave up, once it has heard that this one is idle.
bool Agent::isHandingOver(Tick now) const {
  const auto is_dropped_opening = [&](const auto& entry) {
    return !entry.second.is_pocket && belief_.hasDropped(entry.second, now);
  };
  return briefing_.teamSize() > 1 && now - busy_at_ < kTimeToHandOver &&
         std::ranges::any_of(belief_.frontiers.clusters(), is_dropped_opening);
}

/// A drone that is out of work settles for smaller visits if its own trail calls for them, or once
/// no teammate can have more to tell.
bool Agent::maySettleForLess() const {
  return policy_->isIdle() && (hasHeardAll() || belief_.worth.hasLeftTooMuch()) &&
         belief_.worth.canLowerPrice();
}

bool Agent::hasHeardAll() const { return coordinator_->mayFinish() && !reliance_.reliesOnAny(); }

bool Agent::reviewWork(Tick now, const Vec3& position) {
  VisitWorth& worth = belief_.worth;
  const bool was_explored = worth.isExplored();
  worth.update(now, position, policy_->focus(), changes_);
  if (policy_->isIdle() && worth.refresh(now)) belief_.frontiers.reconsiderIgnored();
  if (worth.isExplored()) peers_.noteInformed(briefing_.id);
  const bool gave_up = reliance_.update(now);
  if (reliance_.reliesOnAny() && !worth.hasLeftTooMuch()) worth.restorePrice();
  if (maySettleForLess()) {
    settled_at_ = now;
    const bool settled = belief_.settleForLess();
    // Or else each flight out of range would raise it, and end in another meeting.
    if (hasHeardAll()) worth.keepPrice();
    return settled;
  }
  return gave_up || worth.isExplored() != was_explored;
}

CoordinationView Agent::coordinationView() const {
  CoordinationView view = coordinator_->view();
  if (std::optional<std::vector<Vec3>> route = policy_->ownRoute()) {
    view.cells.clear();
    view.coverage_path = std::move(*route);
  }
  return view;
}

DroneStatus Agent::status(Tick now) const {
  const Setpoint state = pilot_.setpoint(now);
  if (homing_.hasTurnedBack()) return {state.position, state.velocity, state.yaw, true, {}, true};
  return {state.position,    state.velocity,    state.yaw,
          policy_->isIdle(), policy_->target(), pilot_.isHalted()};
}

void Agent::updateMap(Tick now, const Pose& pose, const DepthImage& image,
                      std::span<const Vec3> detections) {
  {
    const ScopedTimer timer(times_[Module::kFusion]);
    fusion_.fuse(withoutDrones(sensor_, image, detections, briefing_.body_radius, masked_image_),
                 sensor_.poseOn(pose), localiser_ ? localiser_->openSubmap() : belief_.map);
  }
  const ScopedTimer timer(times_[Module::kSharing]);
  localiser_ ? localiser_->share(now, outbox_) : sharing_.update(now, belief_.map, outbox_);
  changes_ = belief_.propagateChanges();
  if (localiser_) localiser_->noteChanges(changes_);
}

}  // namespace racer
