#include "scenes/starts/floor_start.hpp"

#include <algorithm>

#include "core/vehicle.hpp"
#include "scenes/coordinates_text.hpp"

namespace racer {
namespace {

constexpr double kHoverHeight = 1.0;
constexpr double kClimbStep = 0.05;
constexpr double kLongestDrop = 2.0;
/// Of the radius: half the side of the square that the legs stand on.
constexpr double kFootprint = 0.7;
/// Heights are sums of voxel sizes.
constexpr double kRounding = 1e-6;

}  // namespace

std::optional<double> floorUnder(const World& world, const Vec3& place, double depth,
                                 double body_radius) {
  const Grid& grid = world.grid();
  const Vec3 legs = kFootprint * body_radius * Vec3(1, 1, 0);
  const double lowest = place.z() - depth - kRounding;
  double top = world.ground().value_or(-kUnlimited);
  if (top > place.z() + kRounding) top = -kUnlimited;
  forEachIndex(grid.voxelsIn({place - legs - (depth + grid.voxelSize()) * Vec3::UnitZ(),
                              place + legs + kRounding * Vec3::UnitZ()}),
               [&](const Index3& voxel) {
                 if (!world.occupied(voxel)) return;
                 top = std::max(top, grid.centreOf(voxel).z() + grid.voxelSize() / 2);
               });
  if (top < lowest || top > place.z() + kRounding) return std::nullopt;
  return top;
}

/// The climb ends where there is most room, and of such places at the highest.
std::optional<FloorStart> floorStartAt(const World& world, const Vec3& start, double body_radius) {
  const double height = liftOffHeight(body_radius);
  const std::optional<double> floor = floorUnder(world, start, height - 2 * kRounding, body_radius);
  if (!floor) return std::nullopt;
  const double lift_off = *floor + height;
  const double highest = *floor + kHoverHeight + excessRadius(body_radius);
  std::optional<FloorStart> best;
  double most_room = body_radius;
  for (int step = 0; lift_off + step * kClimbStep <= highest + kRounding; ++step) {
    const Vec3 place = roundedToMillimetres({start.x(), start.y(), lift_off + step * kClimbStep});
    const double clearance = world.clearance(place, highest - *floor);
    if (clearance <= body_radius) break;
    const double room =
        std::min({clearance, place.z() - world.box().min().z(), world.box().max().z() - place.z()});
    if (room < most_room - kRounding) continue;
    most_room = room;
    best = {*floor, {start.x(), start.y(), place.z()}};
  }
  return best;
}

std::optional<Vec3> standUnder(const World& world, const Vec3& place, double body_radius) {
  const std::optional<double> floor = floorUnder(world, place, kLongestDrop, body_radius);
  if (!floor) return std::nullopt;
  const Vec3 stand = roundedToMillimetres({place.x(), place.y(), *floor + body_radius / 2});
  if (!world.box().contains(stand) || !floorStartAt(world, stand, body_radius)) return std::nullopt;
  return stand;
}

std::vector<Viewpoint> airborneStarts(const World& world, std::span<const Viewpoint> starts,
                                      double body_radius) {
  std::vector<Viewpoint> airborne(starts.begin(), starts.end());
  for (Viewpoint& start : airborne) {
    if (const auto floor = floorStartAt(world, start.position, body_radius)) {
      start.position = floor->hover;
    }
  }
  return airborne;
}

}  // namespace racer
