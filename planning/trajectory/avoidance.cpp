#include "planning/trajectory/avoidance.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Room beyond the safety distances, at a goal that had to move and in a sidestep.
constexpr double kSpareClearance = 0.04;
constexpr double kSpareSeparation = 0.12;
constexpr double kRingSpacing = 0.1;
constexpr int kBearings = 12;
/// A guess that misses a teammate by less than this favours neither side.
constexpr double kHeadOn = 0.1;
/// A sidestep builds up over this time, and fades over as much.
constexpr double kSidestepSeconds = 1.5;

bool visitedAfter(const Vec3& spot, Tick from, double radius, const FlightPlan& teammate,
                  const SafetyParams& safety) {
  SafetyParams wide = safety;
  wide.separation = radius;
  radius = wide.separationFrom(teammate);
  if (safety.scaledDistance(Box(spot, spot), teammate.bounds()) >= radius) return false;
  const FlightPlan hover = {Trajectory::hover(from, {spot, 0.0}), std::nullopt};
  return safety.scaledDistance(spot - teammate.flownAt(from).positionAt(from)) < radius ||
         firstTeammateConflict(hover, teammate, from, wide);
}

/// Whether the way from a goal to a spot beside it gets no nearer to an obstacle than it has to.
bool inSight(const Vec3& goal, const Vec3& spot, DistanceField& field, double clearance) {
  const double least = std::min(clearance, field.clearance(goal));
  const int steps = static_cast<int>((spot - goal).norm() / kRingSpacing) + 1;
  for (int i = 1; i < steps; ++i) {
    if (field.clearance(goal + (spot - goal) * i / steps) < least) return false;
  }
  return true;
}

struct Meeting {
  int point = 0;
  double distance = kUnlimited;
  /// Of the drone, relative to the teammate.
  Vec3 offset = Vec3::Zero();
  Vec3 motion = Vec3::Zero();
};

Meeting closestMeeting(const PositionSpline& guess, Tick start, const FlightPlan& teammate,
                       const SafetyParams& safety) {
  Meeting closest;
  Vec3 previous = Vec3::Zero();
  for (int i = 1; i < guess.size() - 1; ++i) {
    const Tick time = start + toTicks((i - 1) * guess.knot_span);
    const Vec3 offset = guess.points[i] - teammate.flownAt(time).positionAt(time);
    const double distance = safety.scaledDistance(offset);
    if (distance < closest.distance) closest = {i, distance, offset, offset - previous};
    previous = offset;
  }
  return closest;
}

}  // namespace

std::optional<Vec3> restingPlace(const Vec3& goal, Tick arrival, const TrajectoryRequest& request,
                                 DistanceField& field, const SafetyParams& safety) {
  const auto is_free = [&](const Vec3& spot, double spare_share) {
    const double separation = safety.separation + spare_share * kSpareSeparation;
    return field.clearance(spot) >= safety.clearance + spare_share * kSpareClearance &&
           std::ranges::none_of(request.teammates, [&](const FlightPlan* teammate) {
             return visitedAfter(spot, arrival, separation, *teammate, safety);
           });
  };
  if (is_free(goal, 0.0)) return goal;

  std::vector<Vec3> directions = {Vec3::UnitZ(), -Vec3::UnitZ()};
  const Vec3 back = request.from.position - goal;
  for (int i = 0; i < kBearings; ++i) {
    const double bearing = headingOf(back) + 2.0 * kPi * i / kBearings;
    directions.push_back(levelDirection(bearing));
  }
  std::ranges::stable_sort(directions, {}, [&](const Vec3& way) { return -way.dot(back); });
  for (int ring = 1; ring * kRingSpacing <= 2.0 * safety.separation; ++ring) {
    for (const Vec3& direction : directions) {
      const Vec3 spot = goal + ring * kRingSpacing * direction;
      if (is_free(spot, 1.0) && inSight(goal, spot, field, safety.clearance)) return spot;
    }
  }
  return std::nullopt;
}

bool sidestep(PositionSpline& guess, Side side, const TrajectoryRequest& request,
              DistanceField& field, const SafetyParams& safety) {
  bool met = false;
  for (const FlightPlan* teammate : request.teammates) {
    const double berth = safety.separationFrom(*teammate) + kSpareSeparation;
    const Meeting meeting = closestMeeting(guess, request.start, *teammate, safety);
    if (meeting.distance >= berth || meeting.point < kEndPoints) continue;
    met = true;

    const Vec3 right = meeting.motion.cross(Vec3::UnitZ()).isZero()
                           ? Vec3::UnitX()
                           : meeting.motion.cross(Vec3::UnitZ()).normalized();
    const double miss = meeting.offset.dot(right);
    const auto shift_to = [&](double sign) -> Vec3 { return (sign * berth - miss) * right; };
    const auto room_at = [&](double sign) {
      return std::min(safety.clearance,
                      field.clearance(guess.points[meeting.point] + shift_to(sign)));
    };
    double sign = miss > -kHeadOn ? 1.0 : -1.0;
    if (room_at(sign) < room_at(-sign)) sign = -sign;
    const Vec3 shift = shift_to(side == Side::kNatural ? sign : -sign);

    const double reach = kSidestepSeconds / guess.knot_span;
    const double before = std::min<double>(reach, meeting.point - kEndPoints + 1);
    const double after = std::clamp<double>(guess.spans() - meeting.point, 1.0, reach);
    for (int i = kEndPoints; i < guess.spans(); ++i) {
      const double away = (i - meeting.point) / (i < meeting.point ? before : after);
      guess.points[i] += square(std::max(0.0, 1.0 - square(away))) * shift;
    }
  }
  return met;
}

}  // namespace racer
