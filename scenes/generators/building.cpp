#include <algorithm>

#include "scenes/generators/building_plan.hpp"

namespace racer {
namespace {

constexpr double kSlab = 0.3;
constexpr double kDoorHeight = 2.1;
constexpr double kParapet = 1.0;
constexpr int kHalfWall = BuildingSizes::kWall / 2;

Plot withWalls(const Plot& plot) {
  return {plot.min().array() - kHalfWall, plot.max().array() + kHalfWall};
}

/// Turns plans into voxels. However large those are, no wall or slab has holes.
class Mason {
 public:
  Mason(const LayoutParams& layout, WorldBuilder& builder)
      : sizes_(layout),
        box_(layout.box()),
        storey_height_(layout.size_z / sizes_.storeys),
        builder_(builder) {}

  /// The outer walls and the roof reach into the box, and the ground lies under it.
  void buildOutside() {
    const Plot outside = withWalls(withWalls(withWalls(sizes_.ground)));
    const double top = box_.max().z();
    fill(outside, -kSlab, 0);
    fill(outside, top - kSlab, top + kSlab);
    for (int axis = 0; axis < 2; ++axis) {
      Plot low = outside;
      Plot high = outside;
      low.max()[axis] = sizes_.ground.min()[axis] + kHalfWall;
      high.min()[axis] = sizes_.ground.max()[axis] - kHalfWall;
      fill(low, 0, top);
      fill(high, 0, top);
    }
  }

  void buildStorey(const StoreyPlan& storey, int index) {
    const double floor = index * storey_height_;
    for (const Partition& wall : storey.partitions) buildWall(wall, floor);
    for (const Room& room : storey.rooms) {
      const bool has_stairs = room.use == Room::Use::kStairwell;
      if (room.use != Room::Use::kAtrium) {
        fill(withWalls(has_stairs ? room.landing : room.plot), floor - kSlab, floor);
      }
      if (has_stairs && index + 1 < sizes_.storeys) buildStairs(room, floor);
    }
  }

 private:
  void fill(const Plot& plot, double bottom, double top) {
    if (top <= bottom) return;
    const auto corner = [&](const Eigen::Vector2i& place, double z) {
      return Vec3(box_.min().x() + place.x() / 10.0, box_.min().y() + place.y() / 10.0, z);
    };
    Box solid(corner(plot.min(), bottom), corner(plot.max(), top));
    // Only then is it sure to hold a layer of voxels' centres.
    const Vec3 half_voxel = Vec3::Constant(0.501 * builder_.grid().voxelSize());
    builder_.fillBox(solid.extend(Box(solid.center() - half_voxel, solid.center() + half_voxel)));
  }

  void buildWall(const Partition& wall, double floor) {
    const double top = floor + storey_height_;
    const Plot whole = withWalls(wall.line);
    if (wall.gap == Partition::Gap::kNone) return fill(whole, floor, top);
    const int axis = wall.line.sizes().x() > 0 ? 0 : 1;
    Plot before = whole;
    Plot opening = whole;
    Plot after = whole;
    before.max()[axis] = opening.min()[axis] = wall.opening.min()[axis];
    after.min()[axis] = opening.max()[axis] = wall.opening.max()[axis];
    fill(before, floor, top);
    fill(after, floor, top);
    double lintel = top - kSlab;
    if (wall.gap == Partition::Gap::kDoor) {
      lintel = std::min(lintel, floor + kDoorHeight + sizes_.extra / 10.0);
    }
    fill(opening, lintel, top);
    if (wall.gap == Partition::Gap::kOverParapet) fill(opening, floor, floor + kParapet);
  }

  /// One flight leads from the landing to a half landing, and another back, beside a wall.
  void buildStairs(const Room& well, double floor) {
    const int along = well.flight_axis;
    const int across = 1 - along;
    const bool leads_up_axis = well.landing.min()[along] == well.plot.min()[along];
    // A strip across the stairwell, by its distances from the landing.
    const auto strip = [&](int from, int to) {
      Plot plot = well.plot;
      plot.min()[along] =
          leads_up_axis ? well.landing.max()[along] + from : well.landing.min()[along] - to;
      plot.max()[along] = plot.min()[along] + to - from;
      return plot;
    };
    const int first_edge = well.plot.min()[across] + kHalfWall + sizes_.flight;
    const int second_edge = well.plot.max()[across] - kHalfWall - sizes_.flight;
    const double riser = storey_height_ / (2 * sizes_.steps);
    // The lowest flight and its half landing stand on the ground.
    const double thickness = floor == 0 ? storey_height_ / 2 : kSlab;
    for (int step = 1; step < sizes_.steps; ++step) {
      Plot first = strip((step - 1) * BuildingSizes::kTread, step * BuildingSizes::kTread);
      Plot second = first;
      first.max()[across] = first_edge;
      second.min()[across] = second_edge;
      const double up = floor + step * riser;
      const double back = floor + storey_height_ - step * riser;
      fill(first, std::max(-kSlab, up - riser - thickness), up);
      fill(second, back - riser - kSlab, back);
    }
    const double half_way = floor + storey_height_ / 2;
    fill(strip(sizes_.run(), sizes_.run() + sizes_.flight + kHalfWall), half_way - thickness,
         half_way);
    Plot spine = strip(0, sizes_.run());
    spine.min()[across] = first_edge;
    spine.max()[across] = second_edge;
    fill(spine, floor, floor + storey_height_ + kParapet);
  }

  BuildingSizes sizes_;
  Box box_;
  double storey_height_;
  WorldBuilder& builder_;
};

}  // namespace

void generateBuilding(const LayoutParams& layout, Random& random, WorldBuilder& builder) {
  const std::vector<StoreyPlan> storeys = planBuilding(layout, random);
  Mason mason(layout, builder);
  mason.buildOutside();
  for (int index = 0; index < std::ssize(storeys); ++index) {
    mason.buildStorey(storeys[index], index);
  }
}

}  // namespace racer
