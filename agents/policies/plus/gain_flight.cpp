#include "agents/policies/plus/gain_flight.hpp"

#include <algorithm>

#include "agents/policies/plus/prospects.hpp"

namespace racer {
namespace {

constexpr double kMovingShare = 0.2;
constexpr Tick kLongestHopeless = kTicksPerSecond / 2;
/// Of a cell.
constexpr double kLeastDiscovery = 0.5;
/// Metres along the course.
constexpr double kLeastAdvance = 0.7;
constexpr std::size_t kMostRefusals = 4;
/// Of the longest rollout: how far one strays from the line that the drone is on.
constexpr double kStrayShare = 0.6;

}  // namespace

GainFlight::GainFlight(const Cockpit& cockpit, CellMap& cells, const Itinerary& itinerary,
                       const PlusParams& params)
    : onboard_(cockpit.onboard),
      pilot_(cockpit.pilot),
      cells_(cells),
      itinerary_(itinerary),
      params_(params),
      outlook_(cells, onboard_.view, params.outlook) {}

Box GainFlight::areaInSight(Tick now) const {
  const Setpoint from = pilot_.nextStart(now);
  const double horizon = params_.rollouts.legs * params_.rollouts.leg_time;
  const double stray = kStrayShare * horizon * onboard_.limits.speed;
  const FieldOfView& view = onboard_.view;
  const auto height = [&](double slope) {
    return std::max(0.0, view.range() * slope / std::sqrt(1.0 + square(slope))) + 0.5 * stray;
  };
  const double reach = view.range() + stray;
  const Vec3 centre = from.position + 0.5 * horizon * from.velocity;
  return {centre - Vec3(reach, reach, height(view.slopeDown())),
          centre + Vec3(reach, reach, height(view.slopeUp()))};
}

void GainFlight::noteYield(Tick now, double volume) {
  yield_ += volume;
  if (yield_ < kLeastDiscovery * cells_.cellVolume()) return;
  yield_ = 0.0;
  advanced_at_ = now;
  advanced_to_ = pilot_.setpoint(now).position;
}

void GainFlight::begin(Tick now) {
  flown_.reset();
  refused_.clear();
  flown_at_ = kLongAgo;
  moved_at_ = hopeful_at_ = advanced_at_ = now;
  advanced_to_ = pilot_.setpoint(now).position;
}

bool GainFlight::step(Tick now, const Course& course) {
  const Setpoint state = pilot_.setpoint(now);
  if (state.velocity.norm() > kMovingShare * pilot_.settings().limits.speed) moved_at_ = now;
  if (course.lengthToFirst(state.position) + kLeastAdvance < course.lengthToFirst(advanced_to_)) {
    advanced_at_ = now;
    advanced_to_ = state.position;
  }
  if (now - flown_at_ >= toTicks(params_.rollout_interval) || pilot_.needsReplan())
    fly(now, course);
  return now - hopeful_at_ <= kLongestHopeless + toTicks(params_.rollout_interval) &&
         toSeconds(now - advanced_at_) <= params_.patience;
}

void GainFlight::fly(Tick now, const Course& course) {
  std::optional<Rollout> rollout = search(now, course);
  if (rollout && pilot_.fly(now, rollout->manoeuvre())) {
    flown_at_ = now;
    if (rollout->score >= params_.least_score) hopeful_at_ = now;
    flown_ = std::move(rollout);
    refused_.clear();
  } else if (rollout && refused_.size() < kMostRefusals) {
    refused_.push_back(rollout->states[1].velocity);
  } else {
    refused_.clear();
  }
}

std::optional<Rollout> GainFlight::search(Tick now, const Course& course) {
  const ScopedTimer timer(onboard_.times[Module::kPath]);
  const Setpoint from = pilot_.nextStart(now);
  const double swath = swathOf(onboard_.view, cells_.grid().bounds());
  Prospects prospects = sampleProspects(
      {itinerary_, course, params_, from.position, areaInSight(now), onboard_.view, swath});
  outlook_.aimAt(std::move(prospects.targets));
  std::vector<int> seen = doubtTargetsInView(pilot_.setpoint(now), outlook_, cells_);
  if (params_.team_views) addTeamViews(now, pilot_.neighbours(now), outlook_, seen);
  const std::vector<const FlightPlan*> teammates = pilot_.neighbourPlans(now);
  return searchRollout(
      {.start = pilot_.nextStartTime(now),
       .from = from,
       .settings = pilot_.settings(),
       .params = params_.rollouts,
       .course = course,
       .hidden = prospects.hidden,
       .metres_per_volume = 1.0 / swath,
       .teammates = teammates,
       .seen = seen,
       .incumbent = flown_ ? &*flown_ : nullptr,
       .refused = refused_,
       .seconds_still = toSeconds(now - moved_at_),
       .is_launching = pilot_.isLaunching(),
       .glances = params_.glance,
       .blind_berth = pilot_.doubtsMapAround(from.position) ? kUnlimited : pilot_.blindBerth()},
      cells_, outlook_, onboard_.belief.field);
}

}  // namespace racer
