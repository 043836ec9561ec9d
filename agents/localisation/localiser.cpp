#include "agents/localisation/localiser.hpp"

#include <algorithm>

#include "agents/localisation/estimator_messages.hpp"
#include "planning/frontiers/line_of_sight.hpp"

namespace racer {
namespace {

/// A hovering drone's measurements go out this often.
constexpr Tick kLongestUntold = kTicksPerSecond / 2;
/// Metres and radians. A smaller step of the frame waits for the next submap.
constexpr double kUrgentStep = 0.19;
constexpr double kUrgentTurn = 0.025;
constexpr double kLeastTurn = 0.005;
/// Metres. Further detections are too noisy to track, and leave time to talk.
constexpr double kTrackedRange = 4.5;
/// Metres of unknown space through which a range still counts as clear.
constexpr double kMostUnknownOnLine = 1.0;
/// The distances as they are set allow for a teammate's place to be this unsure.
constexpr double kUsualDoubt = 0.08;
constexpr double kDriftSigmas = 3.0;
constexpr double kDoubtStep = 0.04;

double submapLength(const LocalisationParams& params, const FieldOfView& view) {
  return params.submap_length * std::clamp(view.range() / FieldOfView().range(), 1.0, 3.0);
}

}  // namespace

Localiser::Localiser(const Briefing& briefing, const AgentParams& params, PeerTable& peers,
                     Pilot& pilot, OccupancyMap& map, ModuleTimes& times)
    : briefing_(briefing),
      params_(checked(params.localisation)),
      peers_(peers),
      pilot_(pilot),
      map_(map),
      obstacles_(DistanceField::toKnownObstacles(map)),
      times_(times),
      codec_(briefing.box, briefing.teamSize()),
      exchange_(peers, params.sharing, briefing.seed),
      filter_(params.limits.speed),
      estimator_(briefing.id, briefing.starts, params_.estimator,
                 params_.mode == Localisation::kSwarm ? loadGraphSolver() : nullptr),
      images_(briefing.id, codec_, params_, params.fieldOfView().localRange()),
      submaps_(map, params.map, codec_, submapLength(params_, params.fieldOfView()),
               0.7 * params.fieldOfView().range()) {
  pilot.distrustMap(
      {[this](const Vec3& place) {
         return submaps_.flownSinceSeeing(place, estimator_.ownPoint().flown);
       },
       &obstacles_, params.fieldOfView(), params_.stale_margin,
       kDriftSigmas * params_.estimator.position_drift,
       [this](const Vec3& place) { return submaps_.doubtAt(place) > params_.most_doubt; }});
}

void Localiser::receive(Tick now, const Datagram& datagram) {
  if (datagram.kind() != MessageKind::kOdometry) return exchange_.receive(now, datagram);
  const std::optional<OdometryBeacon> beacon = decodeBeacon(now, datagram, codec_, peers_.clock());
  if (!beacon || beacon->point.drone == briefing_.id) return;
  peers_.hear(now, beacon->point.drone);
  estimator_.hear(now, *beacon);
}

std::vector<Vec3> Localiser::locate(Tick now, const VehicleState& odometry,
                                    std::span<const Vec3> detections, const Fixes& fixes,
                                    Outbox& outbox) {
  const bool is_keyframe = estimator_.advance(now, odometry);
  readChunks();
  const ScopedTimer timer(times_[Module::kEstimator]);
  std::vector<Vec3> confirmed = filter_.confirm(now, odometry.pose, detections);
  measure(odometry.pose, confirmed, fixes);
  tellTeam(now, odometry, is_keyframe, outbox);
  if (estimator_.solveIfDue(now))
    submaps_.follow(estimator_.keyframes(), estimator_.uncertainties());
  followEstimate(now, outbox);
  placeTeammates();
  std::erase_if(confirmed, [](const Vec3& way) { return way.norm() > kTrackedRange; });
  return confirmed;
}

void Localiser::readChunks() {
  const ScopedTimer timer(times_[Module::kSharing]);
  exchange_.read([&](ChunkId id, const Datagram& chunk) {
    const ByteReader body = bodyOfChunk(chunk);
    if (chunk.kind() == MessageKind::kImage) return images_.read(id, body);
    if (chunk.kind() == MessageKind::kKeyframe) return readKeyframe(id, body, codec_, estimator_);
    return submaps_.read(id, body, estimator_.keyframes());
  });
}

void Localiser::measure(const Pose& pose, std::span<const Vec3> detections, const Fixes& fixes) {
  std::vector<Vec3> ways(detections.begin(), detections.end());
  for (Vec3& way : ways) way = pose.orientation * way;
  estimator_.measure(ways, fixes.ranges, [&](const Vec3& from, const Vec3& to) {
    const Box bounds = map_.grid().bounds();
    return bounds.contains(frame_(from)) && bounds.contains(frame_(to)) &&
           inSight(map_, frame_(from), frame_(to), kMostUnknownOnLine);
  });
  if (const auto match = fixes.match ? images_.measurementOf(*fixes.match) : std::nullopt)
    estimator_.note(*match);
}

void Localiser::tellTeam(Tick now, const VehicleState& odometry, bool is_keyframe, Outbox& outbox) {
  const Trackpoint& own = estimator_.ownPoint();
  if (!exchange_.isAlone())
    outbox.push_back(encodeBeacon({own, odometry.velocity, now}, codec_, peers_.clock()));
  if (params_.mode != Localisation::kSwarm) return;
  images_.update(now, own, yawOf(odometry.pose.orientation), estimator_.keyframes(), exchange_,
                 outbox);
  if (!is_keyframe && now - told_at_ < kLongestUntold) return;
  told_at_ = now;
  const std::vector<Measurement> measurements = estimator_.takeMeasurements();
  if (is_keyframe || !measurements.empty())
    publishKeyframe(now, own, measurements, codec_, exchange_, outbox);
}

/// Whole voxels, so that the newest scans move without being blurred. No step puts the drone nearer
/// to a side of the box than it could plan from; it moves in, and the next step goes on.
Vec3 Localiser::stepTowards(const Vec3& estimate, const Vec3& place) const {
  const Grid& grid = map_.grid();
  const Vec3 room = Vec3::Constant(briefing_.body_radius);
  const auto voxels_to = [&](const Vec3& other) -> Eigen::Array3d {
    return (other - place) / grid.voxelSize();
  };
  return grid.voxelSize() * voxels_to(estimate)
                                .round()
                                .max(voxels_to(grid.bounds().min() + room).ceil().min(0.0))
                                .min(voxels_to(grid.bounds().max() - room).floor().max(0.0));
}

void Localiser::followEstimate(Tick now, Outbox& outbox) {
  const Trackpoint& own = estimator_.ownPoint();
  const Vec3 place = frame_(own.position);
  Vec3 step = stepTowards(estimator_.ownFrame()(own.position), place);
  double turn = estimator_.ownFrame().yaw() - frame_.yaw();
  if (pilot_.isOverFloor()) step.setZero();
  if (pilot_.isOverFloor() || std::abs(turn) < kLeastTurn) turn = 0.0;
  if (!submaps_.isFull(own) && step.norm() < kUrgentStep && std::abs(turn) < kUrgentTurn) return;
  if (!step.isZero() || turn != 0.0) frame_ = {own.position, place + step, frame_.yaw() + turn};
  submaps_.begin(now, own, frame_, exchange_, outbox);
  pilot_.moveFrame(frame_, estimator_.keyframes().first(briefing_.id).place());
}

void Localiser::placeTeammates() {
  for (int drone = 0; drone < briefing_.teamSize(); ++drone) {
    const TeamFixes::Fix& fix = estimator_.team().of(drone);
    const double doubt = params_.teammate_sigmas * std::sqrt(fix.variance) - kUsualDoubt;
    pilot_.placeTeammate(
        drone, frame_ * fix.frame,
        std::clamp(kDoubtStep * std::round(doubt / kDoubtStep), 0.0, params_.most_teammate_margin));
  }
}

void Localiser::share(Tick now, Outbox& outbox) {
  submaps_.noteBody(frame_(estimator_.ownPoint().position), briefing_.body_radius);
  submaps_.update(now, exchange_, outbox);
  exchange_.keepBooks(now, outbox);
}

}  // namespace racer
