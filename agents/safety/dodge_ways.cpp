#include "agents/safety/dodge_ways.hpp"

#include <algorithm>

namespace racer {
namespace {

/// A side is chosen by a measurement plus a bias, which decides between drones that meet head-on or
/// at one height. Two noisy estimates of it could fall on one side of zero, so near zero it is left
/// open. The drones then disagree only if their errors add up to twice that band, which is
/// three deviations of each at the default `detector.noise`.
struct Choice {
  double bias;
  double band;

  [[nodiscard]] int of(double measured, double bias_share = 1.0) const {
    const double value = measured + bias_share * bias;
    return value > band ? 1 : value < -band ? -1 : 0;
  }
};

/// By the speed across the line between them, in m/s, with a bias for keeping right. A velocity
/// from two sightings is rough.
constexpr Choice kSide = {0.3, 0.2};
constexpr Choice kSideAtFirstSight = {0.3, 0.4};
/// By their heights a moment from now. The bias lifts the one that is further along kCompass.
constexpr Choice kHeight = {0.15, 0.08};
constexpr double kHeightLookahead = 0.15;
const Vec3 kCompass(16.0, 12.0, 0.0);
/// How far a unit vector may lean to a level side that is not its own.
constexpr double kLean = 0.35;

bool keepsTo(int side, double component, double lean) {
  return side == 0 ? std::abs(component) <= lean : side * component >= -lean;
}

/// Odd in `vector`, even for one that is upright.
Vec3 levelUnit(const Vec3& vector) {
  const Vec3 level(vector.x(), vector.y(), 0.0);
  return level.isZero(1e-9) ? Vec3(std::copysign(1.0, vector.z()), 0.0, 0.0) : level.normalized();
}

}  // namespace

DodgeWays::DodgeWays(const Threat& threat)
    : away(levelUnit(threat.position)),
      across(Vec3::UnitZ().cross(away)),
      side((threat.is_rough ? kSideAtFirstSight : kSide).of(threat.velocity.dot(across))),
      up(kHeight.of(threat.after(kHeightLookahead).z(),
                    std::clamp(away.dot(kCompass), -1.0, 1.0))) {}

bool DodgeWays::permit(const Vec3& direction) const {
  return keepsTo(1, direction.dot(away), kLean) && keepsTo(side, direction.dot(across), kLean) &&
         keepsTo(up, direction.z(), 0.0);
}

std::vector<Vec3> waysToDodge(std::span<const Threat> threats, const Vec3& velocity) {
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
