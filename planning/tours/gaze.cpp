#include "planning/tours/gaze.hpp"

#include <numeric>
#include <vector>

#include "planning/tours/travel_time.hpp"

namespace racer {
namespace {

constexpr double kRayStep = radians(10);
/// A turn of more steps than this would not end before the next plan.
constexpr int kMostSteps = 10;
/// Unknown space deeper than this is likely to be hidden by something.
constexpr double kTrustedDepth = 1.8;
/// Unknown space that ends in sight can be finished in passing. What is left of it would cost a
/// flight back, whereas open space will be flown through anyway.
constexpr double kWeightOfShadows = 2.0;
/// Settles ties in favour of the present heading.
constexpr double kTurnCost = 0.1;

/// Weighted metres of unknown space on a level ray, up to the first obstacle.
double unknownDepth(const OccupancyMap& map, const Vec3& eye, double yaw, double range) {
  const Grid& grid = map.grid();
  const Vec3 step = grid.voxelSize() * levelDirection(yaw);
  const auto steps = static_cast<int>(range / grid.voxelSize());
  double depth = 0.0;
  Occupancy last = Occupancy::kFree;
  for (int i = 1; i <= steps && last != Occupancy::kOccupied; ++i) {
    const Index3 voxel = grid.voxelAt(eye + i * step);
    last = grid.contains(voxel) ? map.at(voxel) : Occupancy::kOccupied;
    if (last == Occupancy::kUnknown && depth < kTrustedDepth) depth += grid.voxelSize();
  }
  return last == Occupancy::kUnknown ? depth : kWeightOfShadows * depth;
}

}  // namespace

Vec3 chooseGaze(const OccupancyMap& map, const Setpoint& from, const Vec3& target,
                const FieldOfView& view, const GazeParams& params) {
  const Vec3 eye = from.position + params.look_ahead * from.velocity;
  if (!params.enabled || !view.dependsOnYaw() || !map.grid().contains(map.grid().voxelAt(eye)))
    return target;
  const double heading = from.yaw + kTurnMomentumSeconds * from.yaw_rate;
  const auto half_view = static_cast<int>(std::round(radians(view.widthDeg()) / 2 / kRayStep));
  std::vector<double> depths;
  for (int step = -kMostSteps - half_view; step <= kMostSteps + half_view; ++step) {
    depths.push_back(unknownDepth(map, eye, heading + step * kRayStep, view.range()));
  }

  const double to_target = headingOf(target - eye);
  std::pair best(-kUnlimited, heading);
  for (int step = -kMostSteps; step <= kMostSteps; ++step) {
    const auto first = depths.begin() + kMostSteps + step;
    const double gain =
        kRayStep * std::accumulate(first, std::next(first, 2L * half_view + 1), 0.0);
    const double yaw = heading + step * kRayStep;
    const double cost = params.target_pull * std::abs(wrapAngle(yaw - to_target)) +
                        kTurnCost * std::abs(yaw - heading);
    best = std::max(best, {gain - cost, yaw});
  }
  return eye + view.range() * levelDirection(best.second);
}

}  // namespace racer
