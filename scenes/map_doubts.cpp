#include "scenes/map_doubts.hpp"

#include "scenes/coordinates_text.hpp"
#include "scenes/readers/map_bulk.hpp"
#include "scenes/world/world_voxels.hpp"

namespace racer {
namespace {

/// Few sites are this many times as high as they are deep, unless they are small.
constexpr double kTallRatio = 2.0;
constexpr double kTallHeight = 6.0;
constexpr double kLooseShare = 0.2;
constexpr double kLeastShareInBox = 0.5;

std::string lengthText(double metres) { return formatNumber(std::round(10 * metres) / 10) + " m"; }

/// The share of the obstacles' voxels that touch no other.
double looseShare(const VoxelSet& obstacles) {
  VoxelSet beside = obstacles;
  beside.clear();
  forEachIndex({-Index3::Ones(), Index3::Ones()}, [&](const Index3& offset) {
    if (!offset.isZero()) beside.insertShifted(obstacles, offset);
  });
  return 1 - static_cast<double>(beside.intersect(obstacles).count()) /
                 static_cast<double>(obstacles.count());
}

std::optional<std::string> doubtAboutUpAxis(const MapContents& map, const WorldSpec& spec) {
  const auto stands_on_edge = [](const Box& bounds) {
    return !bounds.isEmpty() &&
           bounds.sizes().z() >= std::max(kTallHeight, kTallRatio * bounds.sizes().y());
  };
  // A ground plane shows which way is up.
  if (spec.up || map.cells.extruded || !map.planes.empty() || !stands_on_edge(map.bounds()))
    return std::nullopt;
  const Box bounds = boundsOfBulk(map);
  if (!stands_on_edge(bounds)) return std::nullopt;
  // With the other of y and z up, this depth is the height.
  const double depth = bounds.sizes().y();
  const double height = bounds.sizes().z();
  const bool z_was_up = map.stated_up == UpAxis::kZ;
  return "the map is " + lengthText(height) + " high and only " + lengthText(depth) +
         " deep, so it may lie on its side; try --up " + (z_was_up ? "y" : "z") +
         ", or confirm that it is upright with --up " + (z_was_up ? "z" : "y");
}

/// Of the bounds' volume, or of their area if they are flat.
double shareInside(const Box& bounds, const Box& box) {
  const Eigen::Array3d sizes = bounds.sizes();
  return (sizes > 0).select(bounds.intersection(box).sizes().array() / sizes, 1.0).prod();
}

}  // namespace

Remarks remarksOnFile(const MapContents& map, const WorldSpec& spec) {
  Remarks remarks = map.remarks;
  if (const auto doubt = doubtAboutUpAxis(map, spec)) remarks.doubts.push_back(*doubt);
  return remarks;
}

Remarks remarksOnWorld(const MapContents& map, const WorldSpec& spec, const World& world) {
  Remarks remarks = remarksOnFile(map, spec);
  std::vector<std::string>& doubts = remarks.doubts;
  const VoxelSet obstacles = obstacleVoxels(world);
  if (obstacles.count() == 0) {
    doubts.emplace_back(
        "the box holds nothing of the map; check --box, --up and, for a map in millimetres, --set "
        "import.scale=0.001");
    return remarks;
  }
  const Box bounds = map.bounds();
  if (!spec.box && shareInside(bounds, world.box()) < kLeastShareInBox) {
    remarks.notes.push_back("the box holds only the main space of a map that spans " +
                            coordinatesText(bounds) + "; give --start or --box for another part");
  }
  if (!map.cells.extruded && isTooLowToFlyIn(bounds) && !spec.import.raise_walls &&
      world.box().max().z() >= bounds.min().z() + kLowestMap) {
    doubts.push_back("the map is only " + lengthText(bounds.sizes().z()) +
                     " high, so drones fly over it; --set import.raise_walls=true makes its walls "
                     "as high as the box");
  }
  if (!map.points.empty() && spec.cloud.closing_distance > 0 &&
      looseShare(obstacles) > kLooseShare) {
    doubts.push_back("many points are over " + formatNumber(spec.cloud.closing_distance) +
                     " m from any other, so walls may leak; raise cloud.closing_distance, or check "
                     "import.scale");
  }
  return remarks;
}

}  // namespace racer
