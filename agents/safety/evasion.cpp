#include "agents/safety/evasion.hpp"

#include <algorithm>

#include "agents/safety/blind_spot.hpp"
#include "agents/safety/dodge_ways.hpp"
#include "agents/safety/prediction.hpp"

namespace racer {
namespace {

using Kind = Escape::Kind;

constexpr double kSwerveDistance = 1.0;
constexpr double kSwerveHeight = 0.5;
/// Each costs a run of the optimiser.
constexpr int kMostSwerves = 6;
/// A dodge lasts as long as it takes to move these shares of the separation.
constexpr std::array<double, 6> kDodgeShares = {0.03, 0.1, 0.22, 0.36, 0.55, 0.9};
constexpr double kThreatSeconds = 2.0;
constexpr double kThreatRoom = 0.35;
/// A dodge under way gives place only to one that is clearly better.
constexpr double kIncumbentShare = 0.8;

/// The least distance in the near future, if neither drone changes its velocity.
double missDistance(const Motion& relative) {
  const double closing = -relative.position.dot(relative.velocity);
  const double seconds = closing > 0.0 ? closing / relative.velocity.squaredNorm() : 0.0;
  return relative.after(std::min(seconds, kThreatSeconds)).norm();
}

class EscapeSearch {
 public:
  EscapeSearch(const Emergency& emergency, const Hazards& hazards, const TrajectoryPlanner& planner)
      : emergency_(emergency),
        hazards_(hazards),
        planner_(planner),
        settings_(planner.settings()),
        flown_(emergency.plan.current),
        from_(flown_.at(emergency.start)) {}

  Escape run() {
    const FlightPlan& plan = emergency_.plan;
    if (emergency_.is_stopping && hazards_.allowEscape(plan, settings_)) return {};
    const FlightPlan stop = {flown_, planner_.brake(flown_, emergency_.start)};
    if (hazards_.allowEscape(stop, settings_)) return {Kind::kBrake, stop.next};
    if (!emergency_.is_stopping && mayFlyOn()) return {};

    consider({Kind::kBrake, stop.next, false}, stop);
    consider({Kind::kKeepPlan, std::nullopt, false}, plan);
    if (!emergency_.may_leave_path) return best_;
    const std::vector<Vec3> ways = waysToDodge(threats(stop), from_.velocity);
    // A swerve keeps a wider berth of an uncooperative drone than the stop that has just failed.
    if (hazards_.clearTheirStops(stop, settings_)) {
      if (auto swerve = findSwerve(ways)) return {Kind::kSwerve, std::move(swerve)};
    }
    for (const Vec3& way : ways) considerDodges(way);
    return best_;
  }

 private:
  [[nodiscard]] bool mayFlyOn() const {
    const FlightPlan& plan = emergency_.plan;
    const auto conflicts = [&](const Neighbour* other) {
      return firstTeammateConflict(plan, other->plan, hazards_.now, settings_.safety).has_value();
    };
    return !firstMapConflict(plan.last(), hazards_.now, hazards_.field, settings_.safety) &&
           std::ranges::none_of(hazards_.neighbours, conflicts) &&
           hazards_.leaveRoomToStop(plan, settings_);
  }

  /// The nearest miss comes first.
  [[nodiscard]] std::vector<Threat> threats(const FlightPlan& stop) const {
    const Tick now = hazards_.now;
    std::vector<Threat> found;
    const auto add = [&](const Track& other, const FlightPlan& theirs) {
      const Motion relative = {other.relative.after(toSeconds(now - other.seen_at)),
                               other.relative.velocity};
      if (missDistance(relative) < settings_.safety.separation + kThreatRoom ||
          firstTeammateConflict(stop, theirs, now, settings_.safety)) {
        found.push_back({relative, other.isYoung()});
      }
    };
    for (const Track& other : hazards_.uncooperative) {
      add(other, {guessFlight(now, other, 0.0, settings_.limits), std::nullopt});
    }
    const Setpoint own = flown_.at(now);
    for (const Neighbour* other : hazards_.neighbours) {
      const auto is_it = [&](const Track& track) { return isSameDrone(now, track, other->plan); };
      if (!other->isHeard() || other->halted || std::ranges::any_of(hazards_.uncooperative, is_it))
        continue;
      add(trackByPlan(now, other->plan, {own.position, own.velocity}), other->plan);
    }
    std::ranges::stable_sort(found, {}, missDistance);
    return found;
  }

  /// To a free place near where the drone would stop.
  [[nodiscard]] std::optional<Trajectory> findSwerve(std::span<const Vec3> ways) const {
    const Vec3 stop =
        from_.position + stoppingDistance(from_.velocity.norm(), 0.0, settings_.limits) *
                             from_.velocity.normalized();
    const std::vector<const FlightPlan*> others = hazards_.neighbourPlans();
    const double aside = kSwerveDistance + 2.0 * excessRadius(settings_.safety.body_radius);
    int tries = 0;
    for (const Vec3& way : ways) {
      const Vec3 place = stop + way.cwiseProduct(Vec3(aside, aside, kSwerveHeight));
      if (hazards_.field.clearance(place) < settings_.safety.clearance) continue;
      if (++tries > kMostSwerves) break;
      std::optional<Trajectory> swerve =
          planner_.plan({emergency_.start, from_, {from_.position, place}, from_.yaw, {}, others},
                        hazards_.field);
      if (swerve && hazards_.allowFlight({flown_, swerve}, settings_)) return swerve;
    }
    return std::nullopt;
  }

  void considerDodges(const Vec3& way) {
    for (const double share : kDodgeShares) {
      const double seconds =
          std::sqrt(2.0 * share * settings_.safety.separation / settings_.limits.acceleration);
      const FlightPlan dodge = {flown_, planner_.hop(flown_, emergency_.start, way, seconds)};
      if (!dodge.next) continue;
      const bool passes = hazards_.allowEscape(dodge, settings_) &&
                          !firstBlindSpot(*dodge.next, hazards_.field, settings_);
      consider({Kind::kDodge, dodge.next, passes}, dodge);
    }
  }

  void consider(Escape escape, const FlightPlan& plan) {
    if (best_.passes && !escape.passes) return;
    const bool is_incumbent = escape.kind == Kind::kKeepPlan && emergency_.is_stopping;
    const double harm = (is_incumbent ? kIncumbentShare : 1.0) * hazards_.harmOf(plan, settings_);
    if (escape.passes == best_.passes && harm >= least_harm_) return;
    best_ = std::move(escape);
    least_harm_ = harm;
  }

  const Emergency& emergency_;
  const Hazards& hazards_;
  const TrajectoryPlanner& planner_;
  const TrajectorySettings& settings_;
  const Trajectory& flown_;
  Setpoint from_;
  Escape best_ = {.passes = false};
  double least_harm_ = kUnlimited;
};

}  // namespace

Escape findEscape(const Emergency& emergency, const Hazards& hazards,
                  const TrajectoryPlanner& planner) {
  return EscapeSearch(emergency, hazards, planner).run();
}

}  // namespace racer
