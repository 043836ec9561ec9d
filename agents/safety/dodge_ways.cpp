#include "agents/safety/dodge_ways.hpp"

#include <algorithm>

namespace racer {
namespace {

/// The sides are those on which the two would be after this many seconds.
constexpr double kSideLookahead = 0.5;
/// Metres in favour of keeping right, and of climbing for the drone that is further along kCompass.
/// They decide between drones that meet head-on and at one height.
constexpr double kSideBias = 0.12;
const Vec3 kCompass(3.2, 2.4, 0.0);
/// Twice this is more than the two drones' estimates of a side differ by.
constexpr double kUndecided = 0.04;
/// How far a unit vector may lean to a level side that is not its own.
constexpr double kLean = 0.35;

int decide(double metres) { return metres > kUndecided ? 1 : metres < -kUndecided ? -1 : 0; }

bool keepsTo(int side, double component, double lean) {
  return side == 0 ? std::abs(component) <= lean : side * component >= -lean;
}

/// Odd in `vector`, even for one that is upright.
Vec3 levelUnit(const Vec3& vector) {
  const Vec3 level(vector.x(), vector.y(), 0.0);
  return level.isZero(1e-9) ? Vec3(std::copysign(1.0, vector.z()), 0.0, 0.0) : level.normalized();
}

}  // namespace

DodgeWays::DodgeWays(const Motion& relative)
    : away(levelUnit(relative.position)),
      across(Vec3::UnitZ().cross(away)),
      side(decide(relative.after(kSideLookahead).dot(across) + kSideBias)),
      up(decide(relative.after(kSideLookahead).z() +
                kSideBias * std::clamp(away.dot(kCompass), -1.0, 1.0))) {}

bool DodgeWays::permit(const Vec3& direction) const {
  return keepsTo(1, direction.dot(away), kLean) && keepsTo(side, direction.dot(across), kLean) &&
         keepsTo(up, direction.z(), 0.0);
}

std::vector<Vec3> waysToDodge(std::span<const Motion> threats, const Vec3& velocity) {
  const std::vector<DodgeWays> rules(threats.begin(), threats.end());
  const Vec3 back = rules.empty() ? levelUnit(-velocity) : rules.front().away;
  Eigen::Matrix3d axes;
  axes << back, Vec3::UnitZ().cross(back), Vec3::UnitZ();
  std::vector<Vec3> ways;
  forEachIndex({Index3(0, -1, -1), Index3(1, 1, 1)}, [&](const Index3& steps) {
    const Vec3 way = (axes * steps.cast<double>()).normalized();
    const auto permits = [&](const DodgeWays& rule) { return rule.permit(way); };
    if (!steps.isZero() && std::ranges::all_of(rules, permits)) ways.push_back(way);
  });
  return ways;
}

}  // namespace racer
