#include "planning/gain/rollout_moves.hpp"

#include <algorithm>

#include "planning/paths/way_out.hpp"

namespace racer {
namespace {

/// A push a little beyond the limit makes the trajectory ride the limit, which it never passes.
constexpr double kPushShare = 1.15;
/// Metres beyond the clearance: what a leg must keep, what it is steered to, and what is free of
/// cost.
constexpr double kSpareRoom = 0.04;
constexpr double kSteeringRoom = 0.09;
constexpr double kComfortRoom = 0.14;
/// A drone that is already too near may get this much nearer, by the slice's coarse measure.
constexpr double kRoomPlay = 0.03;
constexpr double kLongestSteer = 0.35;
constexpr double kBerthMargin = 0.15;
/// Metres of flight for a square metre of shortfall from comfort.
constexpr double kTightCost = 1.4;
/// Later legs may cross space that is yet to be seen, so waiting can seem best for ever. It costs
/// this many metres for each second that the drone has waited.
constexpr double kImpatience = 1.0;
/// Shares of the top speed.
constexpr double kBriskShare = 0.33;
constexpr double kAlikeShare = 0.17;

}  // namespace

RolloutMoves::RolloutMoves(const RolloutRequest& request, const LevelSlice& slice,
                           DistanceField& field)
    : request_(request),
      slice_(slice),
      field_(field),
      top_speed_(request.settings.limits.speed),
      push_(kPushShare * request.settings.limits.acceleration * kLegSeconds),
      least_room_(std::min(request.settings.safety.clearance + kSpareRoom,
                           slice.roomAt(request.from.position.head<2>()) - kRoomPlay)) {}

std::span<const Vec2> RolloutMoves::choicesFrom(const Rollout::State& from) {
  const double speed = from.velocity.norm();
  const Vec2 ahead = push_ * (speed > 0.1 ? Vec2(from.velocity / speed)
                                          : Vec2(math::cos(from.yaw), math::sin(from.yaw)));
  const Vec2 left(-ahead.y(), ahead.x());
  const Vec2 ahead_left = std::sqrt(0.5) * (ahead + left);
  const Vec2 ahead_right = std::sqrt(0.5) * (ahead - left);
  choices_.clear();
  for (const Vec2& push : {ahead, ahead_left, ahead_right, left}) {
    for (const double sign : {1.0, -1.0}) {
      choices_.push_back(steeredClear(from, clampNorm(from.velocity + sign * push, top_speed_)));
    }
  }
  if (speed < 0.5 * push_) {
    choices_.emplace_back(Vec2::Zero());
  } else if (speed < 0.9 * top_speed_) {
    choices_.push_back(steeredClear(from, from.velocity));
  }
  return choices_;
}

Vec2 RolloutMoves::reachable(const Rollout::State& from, const Vec2& wanted) const {
  return clampNorm(from.velocity + clampNorm(wanted - from.velocity, push_), top_speed_);
}

/// Bends a leg that would graze an obstacle, so that so few choices can thread narrow gaps.
Vec2 RolloutMoves::steeredClear(const Rollout::State& from, const Vec2& velocity) const {
  const Vec2 end = endOf(from, velocity);
  const double shortfall = least_room_ + kSteeringRoom - slice_.roomAt(end);
  if (shortfall <= 0.0 || shortfall > kLongestSteer) return velocity;
  const auto slope = [&](const Vec2& offset) {
    return slice_.roomAt(end + offset) - slice_.roomAt(end - offset);
  };
  const Vec2 away = Vec2(slope({kSteeringRoom, 0.0}), slope({0.0, kSteeringRoom})).normalized();
  return reachable(from, velocity + away * (2.0 * shortfall / kLegSeconds));
}

std::optional<double> RolloutMoves::cost(const Rollout::State& from, const Vec2& velocity,
                                         int leg) {
  const double comfort = request_.settings.safety.clearance + kSpareRoom + kComfortRoom;
  double cost = 0.0;
  for (const double share : {1.0, 0.67, 0.34}) {
    const Vec2 place =
        from.position +
        share * kLegSeconds * (from.velocity + 0.5 * share * (velocity - from.velocity));
    const double room = slice_.roomAt(place);
    if (room < least_room_ || meetsTeammate(place, (leg + share) * kLegSeconds))
      return std::nullopt;
    cost += kTightCost * square(std::max(0.0, comfort - room));
  }
  if (leg > 0) return cost;
  if (!mayBeginWith(from, velocity)) return std::nullopt;
  const double slowness = std::max(0.0, 1.0 - velocity.norm() / (kBriskShare * top_speed_));
  return cost + kImpatience * request_.seconds_still * slowness;
}

/// A teammate that is under way will have planned anew before it comes to rest.
bool RolloutMoves::meetsTeammate(const Vec2& place, double seconds) const {
  const Tick time = request_.start + toTicks(seconds);
  const Vec3 own(place.x(), place.y(), request_.from.position.z());
  const SafetyParams& safety = request_.settings.safety;
  return std::ranges::any_of(request_.teammates, [&](const FlightPlan* teammate) {
    const Tick end = teammate->last().end();
    if (end >= request_.start && time >= end + kTicksPerSecond / 2) return false;
    const double berth = safety.separationFrom(*teammate) + kBerthMargin;
    return safety.scaledDistance(Box(own, own), teammate->bounds()) < berth &&
           safety.scaledDistance(own - teammate->flownAt(time).positionAt(time)) < berth;
  });
}

/// The first leg is about to be flown, so it must lie in space that is known to be free.
bool RolloutMoves::mayBeginWith(const Rollout::State& from, const Vec2& velocity) {
  const auto is_like_it = [&](const Vec2& refused) {
    return (refused - velocity).norm() < kAlikeShare * top_speed_;
  };
  const auto is_clear = [&](const Vec2& place) {
    return field_.clearance({place.x(), place.y(), request_.from.position.z()}) >=
           std::min(least_room_, request_.settings.safety.clearance);
  };
  const Vec2 end = endOf(from, velocity);
  return std::ranges::none_of(request_.refused, is_like_it) && is_clear(end) &&
         is_clear(0.5 * (from.position + end)) &&
         (request_.launch_map == nullptr || hasSeenWayTo(end + 0.5 * kLegSeconds * velocity));
}

bool RolloutMoves::hasSeenWayTo(const Vec2& place) const {
  const Vec3& from = request_.from.position;
  const Vec3 way = Vec3(place.x(), place.y(), from.z()) - from;
  const double radius = request_.settings.safety.body_radius;
  return way.norm() < 0.25 * radius || hasSeenWayOut(*request_.launch_map, from, way, radius);
}

}  // namespace racer
