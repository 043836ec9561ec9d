#include "estimation/estimator.hpp"

namespace racer {
namespace {

/// Soon enough to put the starts right before the drones have flown far.
constexpr Tick kFirstSolve = kTicksPerSecond / 2;
/// Metres. A teammate guesses how far the drone has flown since its beacon.
constexpr double kMostGuessedAhead = 1.0;

}  // namespace

Estimator::Estimator(int id, std::span<const Viewpoint> starts, const EstimatorParams& params,
                     GraphSolver solver)
    : params_(checked(params)),
      takes_measurements_(solver != nullptr),
      graph_(starts, params, solver),
      team_(id, starts, params),
      own_{id, 0.0, starts[id].position} {}

bool Estimator::advance(Tick now, const VehicleState& odometry) {
  if (!advanced_at_) solve_due_ = now + kFirstSolve;
  const double seconds = toSeconds(now - std::exchange(advanced_at_, now).value_or(now));
  // The position jitters as it drifts, so its steps would add up to too much.
  const double speed = odometry.velocity.norm();
  own_.flown += 0.5 * (speed + std::exchange(speed_, speed)) * seconds;
  own_.position = odometry.pose.position;
  team_.advance(now, own_);
  if (own_.flown < keyframe_flown_ + params_.keyframe_spacing) return false;
  keyframe_flown_ = own_.flown;
  graph_.add(own_);
  return true;
}

void Estimator::measure(std::span<const Vec3> detections, std::span<const RadioRange> ranges,
                        const ClearLine& is_clear) {
  using enum Measurement::Kind;
  if (!takes_measurements_) return;
  for (const auto& [teammate, way] : team_.name(detections, ranges))
    note({kDetection, own_, teammate, way});
  for (const auto& [drone, metres] : ranges) {
    const std::optional<Trackpoint> teammate = team_.pointOf(drone);
    if (!teammate) continue;
    const Vec3 place = team_.of(drone).frame(teammate->position);
    note({is_clear(own_.position, place) ? kRange : kObstructedRange, own_, *teammate,
          metres * Vec3::UnitX()});
  }
}

void Estimator::note(const Measurement& measurement) {
  graph_.add(measurement);
  untold_.push_back(measurement);
}

void Estimator::hear(Tick now, const OdometryBeacon& beacon) {
  team_.hear(now, beacon);
  graph_.add(beacon.point);
}

void Estimator::hear(const Trackpoint& keyframe, std::span<const Measurement> measurements) {
  graph_.add(keyframe);
  for (const Measurement& measurement : measurements) {
    // A point that the drone has yet to reach would stay its last keyframe.
    if (measurement.to.drone != own_.drone || measurement.to.flown < own_.flown + kMostGuessedAhead)
      graph_.add(measurement);
  }
}

bool Estimator::solveIfDue(Tick now) {
  if (now < solve_due_) return false;
  solve_due_ = now + toTicks(params_.solve_interval);
  graph_.solve();
  uncertainties_ = graph_.uncertaintiesFor(own_.drone);
  team_.adopt(keyframes(), uncertainties_);
  return true;
}

}  // namespace racer
