#include "agents/safety/stale_space.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "agents/safety/prediction.hpp"

namespace racer {
namespace {

constexpr Tick kStaleStep = kTicksPerSecond / 8;
/// Seconds.
constexpr double kSightToStop = 0.2;
/// Metres. A drone that stays this near to where it is cannot meet anything new.
constexpr double kOnTheSpot = 0.1;
/// To the side of a larger cosine, the drone closes in or passes by.
constexpr double kLeaving = -0.35;
/// Metres. The clearance itself allows for this much.
constexpr double kDriftInClearance = 0.15;
/// Metres, so that a place at the clearance still lies in a free voxel.
constexpr double kInsideClearance = 0.05;
/// Metres: about as far as a drone commits itself.
constexpr double kAround = 1.5;
constexpr double kDiagonal = 0.7071;

const std::array<Vec3, 10> kSides = {{{1, 0, 0},
                                      {-1, 0, 0},
                                      {0, 1, 0},
                                      {0, -1, 0},
                                      {kDiagonal, kDiagonal, 0},
                                      {kDiagonal, -kDiagonal, 0},
                                      {-kDiagonal, kDiagonal, 0},
                                      {-kDiagonal, -kDiagonal, 0},
                                      {0, 0, 1},
                                      {0, 0, -1}}};

struct Glance {
  Vec3 position;
  Vec3 forward;
  /// The nearest that it could still stop short of.
  double reach;
};

bool isTight(DistanceField& obstacles, const Vec3& place, double clearance) {
  // That field must be read a voxel inside the grid.
  const Box box = obstacles.grid().bounds();
  const Vec3 inset = Vec3::Constant(obstacles.grid().voxelSize()).cwiseMin(0.5 * box.sizes());
  return obstacles.clearance(place.cwiseMax(box.min() + inset).cwiseMin(box.max() - inset)) <
         std::min(clearance, obstacles.reach() - 1e-3);
}

/// Whether some heading would show a place, from the last that leaves room to stop. None shows a
/// steep way.
bool couldFace(const Vec3& place, std::span<const Glance> glances, const FieldOfView& view) {
  const auto last = std::find_if(glances.rbegin(), glances.rend() - 1, [&](const Glance& glance) {
    return (place - glance.position).norm() > std::max(glance.reach, kOnTheSpot);
  });
  const Vec3 way = place - last->position;
  return view.contains(way, levelDirection(headingOf(way)));
}

}  // namespace

bool StaleSpace::isDoubtfulAround(const Vec3& place) const {
  return std::ranges::any_of(kSides,
                             [&](const Vec3& side) { return is_doubtful(place + kAround * side); });
}

std::optional<Vec3> firstStaleSpot(const Trajectory& trajectory, const StaleSpace& stale,
                                   const TrajectorySettings& settings) {
  const double clearance = settings.safety.clearance;
  const double berth = clearance + stale.margin;
  // To have seen the body's own way says nothing of an obstacle just beside it.
  const double vouched = std::max(settings.safety.body_radius, clearance - kInsideClearance);
  const Vec3 start = trajectory.positionAt(trajectory.start());
  std::vector<Glance> glances;
  for (Tick time = trajectory.start(); time < trajectory.end(); time += kStaleStep) {
    const Setpoint own = trajectory.at(time);
    glances.push_back({own.position, levelDirection(own.yaw),
                       stoppingDistance(own.velocity.norm(), kSightToStop, settings.limits)});
    if ((own.position - start).norm() < kOnTheSpot) continue;
    const bool is_near_obstacle = isTight(*stale.obstacles, own.position, berth);
    const bool could_face_way = couldFace(own.position, glances, stale.view);
    for (const Vec3& side : kSides) {
      if (side.dot(own.velocity.normalized()) < kLeaving) continue;
      const Vec3 spot = own.position + vouched * side;
      const bool is_doubtful = could_face_way && side.z() == 0.0 && stale.is_doubtful(spot);
      if (!is_doubtful &&
          !(is_near_obstacle &&
            isTight(*stale.obstacles, own.position + stale.margin * side, clearance)))
        continue;
      const auto shows_it = [&](const Glance& glance) {
        const Vec3 way = spot - glance.position;
        return way.norm() > glance.reach && stale.view.contains(way, glance.forward);
      };
      if (std::ranges::any_of(glances, shows_it)) continue;
      if (is_doubtful) return spot;
      const double margin = std::min(
          stale.margin, stale.growth * std::sqrt(stale.flown_since(spot)) - kDriftInClearance);
      if (margin > 0.0 && isTight(*stale.obstacles, own.position + margin * side, clearance))
        return spot;
    }
  }
  return std::nullopt;
}

}  // namespace racer
