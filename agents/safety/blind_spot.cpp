#include "agents/safety/blind_spot.hpp"

#include <algorithm>
#include <vector>

#include "agents/safety/prediction.hpp"

namespace racer {
namespace {

/// For the drone's straying from its plan.
constexpr double kBlindSpotMargin = 0.05;
constexpr Tick kBlindSpotStep = kTicksPerSecond / 25;
/// A drone faces what lies within the bearing of this cosine, and this far inside its view.
constexpr double kFacingCosine = 0.85;
constexpr double kInsideView = radians(3.0);
/// Seconds.
constexpr double kSightToBrake = 0.25;

std::vector<Vec3> unseenColumns(const OccupancyMap& map, const Box& presumed, double body_radius) {
  const Grid& grid = map.grid();
  const IndexBox voxels = grid.voxelsIn(presumed.intersection(grid.bounds()));
  IndexBox floor = voxels;
  floor.max().z() = floor.min().z();
  std::vector<Vec3> columns;
  forEachIndex(floor, [&](Index3 voxel) {
    const Vec3 place(grid.centreOf(voxel).x(), grid.centreOf(voxel).y(), presumed.center().z());
    if ((place - presumed.center()).norm() < sureRoomAtStart(body_radius)) return;
    while (voxel.z() <= voxels.max().z() && map.at(voxel) == Occupancy::kUnknown) ++voxel.z();
    if (voxel.z() > voxels.max().z()) columns.push_back(place);
  });
  return columns;
}

}  // namespace

std::optional<Vec3> firstBlindSpot(const Trajectory& trajectory, const DistanceField& field,
                                   const TrajectorySettings& settings) {
  const std::optional<Box>& presumed = field.presumedSpace();
  if (!presumed || !presumed->intersects(field.grid().bounds())) return std::nullopt;
  std::vector<Vec3> columns = unseenColumns(field.map(), *presumed, settings.safety.body_radius);
  const Vec3 half_column =
      0.5 * Vec3(field.grid().voxelSize(), field.grid().voxelSize(), presumed->sizes().z());
  const double facing = std::max(kFacingCosine, math::cos(settings.safety.half_view - kInsideView));
  double berth = settings.safety.body_radius + kBlindSpotMargin;
  for (Tick time = trajectory.start(); !columns.empty() && time < trajectory.end() + kBlindSpotStep;
       time += kBlindSpotStep) {
    const Setpoint own = trajectory.at(time);
    const auto distance_to = [&](const Vec3& column) {
      return ((column - own.position).cwiseAbs() - half_column).cwiseMax(0.0).norm();
    };
    const Vec3 nearest = std::ranges::min(columns, {}, distance_to);
    if (time == trajectory.start()) berth = std::min(berth, distance_to(nearest) - 1e-3);
    if (distance_to(nearest) < berth) return nearest;

    const Vec3 forward = levelDirection(own.yaw);
    const double to_stop = stoppingDistance(own.velocity.norm(), kSightToBrake, settings.limits);
    std::erase_if(columns, [&](const Vec3& column) {
      return forward.dot((column - own.position).normalized()) > facing &&
             distance_to(column) > berth + to_stop;
    });
  }
  return std::nullopt;
}

}  // namespace racer
