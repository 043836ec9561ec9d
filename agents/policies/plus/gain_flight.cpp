#include "agents/policies/plus/gain_flight.hpp"

#include <algorithm>

#include "agents/policies/plus/prospects.hpp"

namespace racer {
namespace {

constexpr Tick kRolloutInterval = kTicksPerSecond / 5;
constexpr Tick kItineraryInterval = 4 * kRolloutInterval;
/// Seconds. A route starts where the drone will be by then, and the outlook is centred there.
constexpr double kLeadTime = 1.6;
/// Columns round the drone in which discoveries count as its progress.
constexpr int kNearby = 12;
constexpr int kFruitfulVoxels = 50;
/// Seconds without a discovery, beyond this many times the flight to the next stop.
constexpr double kFruitlessTime = 4.0;
constexpr double kSlowestApproach = 1.5;
constexpr double kLongestApproach = 100.0;
constexpr double kMovingShare = 0.2;
constexpr Tick kLongestStill = 7 * kTicksPerSecond / 2;
/// Rests double in length, until so many square metres are found between two.
constexpr Tick kFirstPause = 2 * kTicksPerSecond;
constexpr int kMostRestDoublings = 8;
constexpr double kAreaToForgive = 10.0;
constexpr std::size_t kMostRefusals = 4;

}  // namespace

GainFlight::GainFlight(const Onboard& onboard, Pilot& pilot, const PlusParams& params)
    : onboard_(onboard),
      pilot_(pilot),
      params_(params),
      columns_(onboard.belief.map, params.solids, onboard.briefing.body_radius),
      outlook_(columns_, onboard.view),
      itinerary_(onboard.briefing, onboard.peers, columns_, onboard.limits.speed,
                 pilot.settings().safety.clearance, params.itinerary),
      level_(columns_.levelFor(pilot.restingPlace().z())) {
  onboard.reliance.setDivision([this](const Vec3& place) {
    const int level = columns_.grid().voxelAt(place).z();
    return std::abs(level - level_) <= ColumnMap::kReach &&
           itinerary_.isTheirs(columns_.nearestColumn(place.head<2>()));
  });
}

void GainFlight::update(Tick now, std::span<const BlockChange> changes, Outbox& outbox) {
  columns_.invalidate(changes);
  if (!itinerary_due_) {
    itinerary_.board().launch(now);
    // Drones take turns, so that each starts from the plan of the one before.
    itinerary_due_ = now + kItineraryInterval +
                     kItineraryInterval * onboard_.briefing.id / onboard_.briefing.teamSize();
  }
  if (now < *itinerary_due_) return;
  itinerary_due_ = now + kItineraryInterval;
  if (now + kFirstPause < resting_until_) return itinerary_.board().announceAbsence(outbox);
  const ScopedTimer timer(onboard_.times[Module::kPartition]);
  const Vec3 place = pilot_.setpoint(now + toTicks(kLeadTime)).position;
  if (const int level = columns_.levelFor(place.z()); std::abs(level - level_) > kOctantSide)
    level_ = level;
  const Index2 here = columns_.nearestColumn(place.head<2>());
  const ColumnBox nearby(Index2((here.array() - kNearby).max(0)),
                         Index2((here.array() + kNearby).min(columns_.size().array() - 1)));
  revealed_ += columns_.refresh(nearby, level_);
  itinerary_.replan(now, here, level_, onboard_.reliance.reliesOnAny());
  itinerary_.board().announce(outbox);
}

bool GainFlight::step(Tick now) {
  if (now < resting_until_ || !hasWork()) {
    in_command_ = false;
  } else if (onboard_.belief.worth.isBarren(route().front())) {
    itinerary_.abandonNextStop();
    in_command_ = false;
  } else if (!in_command_) {
    if (now - tried_at_ < 2 * kRolloutInterval || pilot_.wayRequest()) return false;
    moved_at_ = now;
    revealed_ = kFruitfulVoxels;
    in_command_ = fly(now);
  } else if (now > deadline_) {
    itinerary_.abandonNextStop();
    rest(now);
  } else if (now - moved_at_ > kLongestStill) {
    rest(now);
  } else {
    if (pilot_.setpoint(now).velocity.norm() > kMovingShare * pilot_.settings().limits.speed)
      moved_at_ = now;
    if (now - flown_at_ >= kRolloutInterval || pilot_.needsReplan()) fly(now);
  }
  return in_command_;
}

/// While teammates are away, the whole map cannot tell when enough is known. Its own trail does.
bool GainFlight::hasWork() const {
  const VisitWorth& worth = onboard_.belief.worth;
  if (itinerary_.isEmpty() || worth.isExplored()) return false;
  if (!onboard_.reliance.reliesOnAny() || worth.hasLeftTooMuch()) return true;
  const double height = std::min(onboard_.briefing.box.sizes().z(),
                                 2 * ColumnMap::kReach * columns_.grid().voxelSize());
  return itinerary_.largestStop() * height >= worth.pocketVolume();
}

std::vector<Vec3> GainFlight::route() const {
  std::vector<Vec3> places;
  for (const Index2& column : itinerary_.route()) {
    const Vec2 centre = columns_.centreOf(column);
    places.emplace_back(centre.x(), centre.y(), height());
  }
  return places;
}

std::optional<Vec3> GainFlight::nextStop() const {
  return itinerary_.isEmpty() ? std::nullopt : std::optional(route().front());
}

double GainFlight::height() const {
  return columns_.grid().origin().z() + level_ * columns_.grid().voxelSize();
}

void GainFlight::rest(Tick now) {
  in_command_ = false;
  resting_until_ = now + (kFirstPause << std::min(rests_++, kMostRestDoublings));
  revealed_since_rest_ = 0;
}

/// Right above and below it the camera is blind, so a drone that cannot climb to its level yet
/// keeps its height.
bool GainFlight::fly(Tick now) {
  tried_at_ = now;
  const Setpoint from = pilot_.nextStart(now);
  std::optional<Rollout> rollout = search(now, from);
  const bool climbs = !pilot_.isLaunching() &&
                      std::abs(height() - from.position.z()) > 0.5 * columns_.grid().voxelSize();
  if (rollout && ((climbs && pilot_.fly(now, rollout->manoeuvreAt(height()))) ||
                  pilot_.fly(now, rollout->manoeuvreAt(from.position.z())))) {
    flown_at_ = now;
    flown_ = std::move(rollout);
    refused_.clear();
    return true;
  }
  if (rollout && refused_.size() < kMostRefusals) {
    refused_.push_back(rollout->states[1].velocity);
  } else {
    refused_.clear();
  }
  return false;
}

std::optional<Rollout> GainFlight::search(Tick now, const Setpoint& from) {
  const ScopedTimer timer(onboard_.times[Module::kPath]);
  const Vec2 place = from.position.head<2>();
  revealed_ += outlook_.centreOn(place + kLeadTime * from.velocity.head<2>(), level_);
  const Course course = itinerary_.courseFrom(columns_.columnOf(place));
  noteProgress(now, course.lengthToFirst(place));

  weighTargets(outlook_, columns_, itinerary_, course, params_.pockets);
  std::vector<float> seen = writeOffUnseeable(outlook_, columns_, pilot_.setpoint(now));
  if (params_.team_views) markTeamViews(now, pilot_.neighbours(now), outlook_, seen);
  const std::vector<const FlightPlan*> teammates = pilot_.neighbourPlans(now);
  return searchRollout({.start = pilot_.nextStartTime(now),
                        .from = from,
                        .settings = pilot_.settings(),
                        .course = course,
                        .teammates = teammates,
                        .seen = seen,
                        .incumbent = flown_ ? &*flown_ : nullptr,
                        .refused = refused_,
                        .seconds_still = toSeconds(now - moved_at_),
                        .launch_map = pilot_.isLaunching() ? &onboard_.belief.map : nullptr,
                        .glances = params_.glance},
                       columns_.slice(), outlook_, onboard_.belief.field);
}

void GainFlight::noteProgress(Tick now, double length_to_stop) {
  if (revealed_ < kFruitfulVoxels) return;
  revealed_since_rest_ += std::exchange(revealed_, 0);
  if (revealed_since_rest_ * columns_.areaPerVoxel() > kAreaToForgive)
    revealed_since_rest_ = rests_ = 0;
  const double flight = std::min(kLongestApproach, length_to_stop) / pilot_.settings().limits.speed;
  deadline_ = now + toTicks(kFruitlessTime + kSlowestApproach * flight);
}

}  // namespace racer
