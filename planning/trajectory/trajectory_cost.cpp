#include "planning/trajectory/trajectory_cost.hpp"

#include <algorithm>

#include "planning/trajectory/cost_sums.hpp"

namespace racer {
namespace {

/// The stiff penalties begin this far above the safety distances, which covers what they yield and
/// what the flight loses between samples.
constexpr double kClearanceMargin = 0.04;
constexpr double kSeparationMargin = 0.07;
constexpr double kSafetyWeight = 100.0;
/// From an end that is nearer than that, the distance asked for rises by this times the square of
/// the number of spans.
constexpr double kEscapeRise = 0.004;
constexpr double kShortSpanWeight = 100.0;
/// Jerk has more tolerance than the other limits, so it gets a share of the feasibility weight.
constexpr double kJerkShare = 0.5;
/// Curvature that the metric assumes beyond the true one, to keep steps short.
constexpr double kTimeDamping = 3.0;
constexpr double kPositionDamping = 0.3;

Vec3 apply(const Stencil& stencil, const PositionSpline& spline, int span) {
  const Vec3* points = &spline.points[span];
  return stencil[0] * points[0] + stencil[1] * points[1] + stencil[2] * points[2] +
         stencil[3] * points[3];
}

/// Calls `visit(span, stencil, knots from the start, position)` twice a span, between the ends.
template <class Visitor>
void forEachSample(const PositionSpline& spline, Visitor&& visit) {
  const std::array<Stencil, 2> stencils = {positionStencil(0.0), positionStencil(0.5)};
  for (int sample = 1; sample < 2 * spline.spans() - 1; ++sample) {
    const Stencil& stencil = stencils[sample % 2];
    visit(sample / 2, stencil, 0.5 * sample, apply(stencil, spline, sample / 2));
  }
}

/// Penalises a norm above 1 in `value`, a derivative of the given order over its limit.
template <class Sum>
void addLimit(int span, const Stencil& stencil, int order, const Vec3& value, double weight,
              Sum& sum) {
  if (value.squaredNorm() <= square(1.0 - Sum::kForesight)) return;
  const double norm = value.norm();
  const double inverse = 1.0 / norm;
  sum.add({span, stencil, -order * value}, {weight, norm - 1.0, value * inverse, inverse});
}

}  // namespace

TrajectoryCost::TrajectoryCost(const TrajectoryRequest& request, const Vec3& goal,
                               double shortest_span, DistanceField& field,
                               const TrajectorySettings& settings)
    : request_(request),
      field_(field),
      settings_(settings),
      shortest_span_(shortest_span),
      start_clearance_(field.clearance(request.from.position)),
      goal_clearance_(field.clearance(goal)) {
  for (const FlightPlan* teammate : request.teammates) {
    const Vec3 position = teammate->flownAt(request.start).positionAt(request.start);
    start_separations_.push_back(settings.safety.scaledDistance(request.from.position - position));
  }
}

void TrajectoryCost::move(const PositionSpline& spline, const SplineVector& step,
                          PositionSpline& moved) const {
  const Setpoint& from = request_.from;
  moved.knot_span = spline.knot_span * math::exp(step.log_span);
  moved.points = spline.points;
  std::ranges::copy(startPoints(from.position, from.velocity, from.acceleration, moved.knot_span),
                    moved.points.begin());
  for (std::size_t i = 0; i < step.points.size(); ++i)
    moved.points[kEndPoints + i] += step.points[i];
}

template <class Sum>
void TrajectoryCost::addTime(const PositionSpline& spline, Sum& sum) const {
  sum.addInLogSpan(spline.duration(), spline.duration(), kTimeDamping * spline.duration());
  if (spline.knot_span >= shortest_span_) return;
  const double shortfall = math::log(shortest_span_ / spline.knot_span);
  sum.addInLogSpan(kShortSpanWeight * square(shortfall), -2.0 * kShortSpanWeight * shortfall,
                   2.0 * kShortSpanWeight);
}

template <class Sum>
void TrajectoryCost::addDynamics(const PositionSpline& spline, Sum& sum) const {
  const auto& [params, safety, limits] = settings_;
  const double weight = stiffness_.limits * params.feasibility_weight;
  const double dt = spline.knot_span;
  const Stencil speed = Stencil(0.0, 0.0, -1.0, 1.0) / (limits.speed * dt);
  const Stencil acceleration = accelerationStencil(1.0) / (limits.acceleration * dt * dt);
  const Stencil jerk = jerkStencil() / (params.jerk * dt * dt * dt);
  for (int span = 0; span < spline.spans(); ++span) {
    const Vec3 effort = apply(acceleration, spline, span);
    sum.addSquare({span, acceleration, -2.0 * effort}, params.smoothness_weight, effort);
    addLimit(span, speed, 1, apply(speed, spline, span), weight, sum);
    addLimit(span, acceleration, 2, effort, weight, sum);
    addLimit(span, jerk, 3, apply(jerk, spline, span), kJerkShare * weight, sum);
  }
  // The start state can fix a velocity control point above the limit, so here the curve is probed.
  for (const double u : {0.2, 0.5, 1.0}) {
    const Stencil early = velocityStencil(u) / (limits.speed * dt);
    addLimit(0, early, 1, apply(early, spline, 0), weight, sum);
  }
}

template <class Sum>
void TrajectoryCost::addObstacles(const PositionSpline& spline, Sum& sum) const {
  const TrajectoryParams& params = settings_.params;
  const double safe = settings_.safety.clearance + kClearanceMargin;
  // With fine voxels, the field ends before the aim.
  const double aim = std::min(params.clearance_aim, field_.reach());
  const double reach = std::min(std::max(safe, aim) + Sum::kForesight, field_.reach());
  forEachSample(spline, [&](int span, const Stencil& stencil, double knots, const Vec3& position) {
    Vec3 away;
    const double clearance = field_.clearance(position, away);
    if (clearance >= reach) return;
    const double least =
        std::min({safe, start_clearance_ + kEscapeRise * square(knots),
                  goal_clearance_ + kEscapeRise * square(spline.spans() - 1 - knots)});
    const Probe probe = {span, stencil, Vec3::Zero()};
    sum.add(probe, {params.obstacle_weight, aim - clearance, -away});
    sum.add(probe, {stiffness_.distances * kSafetyWeight, least - clearance, -away});
  });
}

template <class Sum>
void TrajectoryCost::addTeammates(const PositionSpline& spline, Sum& sum) const {
  const TrajectoryParams& params = settings_.params;
  const SafetyParams& safety = settings_.safety;
  for (std::size_t i = 0; i < request_.teammates.size(); ++i) {
    const FlightPlan& teammate = *request_.teammates[i];
    const double safe = safety.separationFrom(teammate) + kSeparationMargin;
    const double aim = params.separation_aim + teammate.doubt;
    const double reach = std::max(safe, aim) + Sum::kForesight;
    const Box bounds = teammate.bounds();
    const double handover = toSeconds(teammate.last().start() - request_.start);
    forEachSample(spline, [&](int span, const Stencil& stencil, double knots, const Vec3& own) {
      if (safety.scaledDistance(Box(own, own), bounds) >= reach) return;
      const double time = knots * spline.knot_span;
      const Trajectory& flown = time < handover ? teammate.current : teammate.last();
      const auto [position, velocity] =
          flown.motionAfter(time + toSeconds(request_.start - flown.start()));
      const Vec3 offset = own - position;
      const double distance = safety.scaledDistance(offset);
      if (distance >= reach || distance == 0.0) return;
      const Vec3 towards = Vec3(offset.x(), offset.y(), safety.downwash * offset.z()) / -distance;
      const double least = std::min(safe, start_separations_[i] + kEscapeRise * square(knots));
      const Probe probe = {span, stencil, -time * velocity};
      sum.add(probe, {params.teammate_weight, aim - distance, towards});
      sum.add(probe, {stiffness_.distances * kSafetyWeight, least - distance, towards});
    });
  }
}

template <class Sum>
void TrajectoryCost::addTerms(const PositionSpline& spline, Sum& sum) const {
  addTime(spline, sum);
  addDynamics(spline, sum);
  addObstacles(spline, sum);
  addTeammates(spline, sum);
}

double TrajectoryCost::evaluate(const PositionSpline& spline, SplineVector& gradient) const {
  GradientSum sum({request_.from, spline.knot_span}, spline.size() - 2 * kEndPoints, gradient);
  addTerms(spline, sum);
  return sum.cost();
}

SplineMetric TrajectoryCost::metricAt(const PositionSpline& spline) const {
  SplineMetric metric(spline.size() - 2 * kEndPoints);
  CurvatureSum sum({request_.from, spline.knot_span}, metric);
  addTerms(spline, sum);
  // The field is flat far from obstacles, but a long step would still meet one.
  for (int span = 0; span + kEndPoints < spline.spans(); ++span) {
    metric.add(span, Stencil::UnitX(), Vec3::Zero(),
               kPositionDamping * Eigen::Matrix3d::Identity());
  }
  metric.factorise();
  return metric;
}

}  // namespace racer
