#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "core/random.hpp"
#include "planning/trajectory/trajectory_planner.hpp"

namespace racer {

/// A wholly known room with boxes in it.
class FlightScene {
 public:
  FlightScene(const Box& room, const std::vector<Box>& obstacles) : map_(room, {}), field_(map_) {
    const Grid& grid = map_.grid();
    for (BlockId id = 0; id < grid.blockCount(); ++id) {
      const Index3 block = grid.blockAt(id);
      BlockState state = {grid.insideMask(block), {}};
      for (const Box& obstacle : obstacles) {
        const BlockMask mask = maskOfBox(block, grid.voxelsIn(obstacle));
        for (int z = 0; z < kBlockSide; ++z) {
          state.occupied[z] |= mask[z];
          state.free[z] &= ~mask[z];
        }
      }
      map_.merge(id, state);
    }
    field_.invalidate(map_.takeChanges());
  }

  DistanceField& field() { return field_; }

  Vec3 freeSpot(Random& random) {
    const Box room = map_.grid().bounds();
    for (;;) {
      Vec3 place;
      for (int i = 0; i < 3; ++i) place[i] = random.uniform(room.min()[i], room.max()[i]);
      if (field_.clearance(place) >= 0.4) return place;
    }
  }

  /// A taut path with 0.35 m of clearance, cut off after `max_length`.
  std::optional<std::vector<Vec3>> path(const Vec3& from, const Vec3& to, double max_length) {
    const std::vector<Vec3> steps = searchLattice(from, to);
    if (steps.empty()) return std::nullopt;
    std::vector<Vec3> taut = {from};
    for (std::size_t i = 1; i < steps.size() && max_length > 0.0; ++i) {
      if (i + 1 < steps.size() && isClear(taut.back(), steps[i + 1])) continue;
      const Vec3 leg = steps[i] - taut.back();
      taut.emplace_back(leg.norm() <= max_length ? steps[i]
                                                 : taut.back() + max_length * leg.normalized());
      max_length -= leg.norm();
    }
    return taut;
  }

 private:
  static constexpr double kPathClearance = 0.35;

  bool isClear(const Vec3& from, const Vec3& to) {
    const double least = std::min(kPathClearance, field_.clearance(from)) - 1e-9;
    const int samples = static_cast<int>((to - from).norm() / 0.05) + 1;
    for (int i = 1; i <= samples; ++i) {
      if (field_.clearance(from + (to - from) * i / samples) < least) return false;
    }
    return true;
  }

  /// Breadth first over the voxels at the goal's height.
  std::vector<Vec3> searchLattice(const Vec3& from, const Vec3& to) {
    if (isClear(from, to)) return {from, to};
    const Grid& grid = map_.grid();
    const auto cell = [&](const Index3& voxel) { return voxel.y() * grid.size().x() + voxel.x(); };
    std::vector<int> parents(grid.size().head<2>().prod(), -1);
    std::vector<Index3> queue = {grid.voxelAt(to)};
    parents[cell(queue[0])] = 0;
    for (int head = 0; head < static_cast<int>(queue.size()); ++head) {
      if ((grid.centreOf(queue[head]) - from).head<2>().norm() < 0.15) {
        std::vector<Vec3> steps = {from};
        for (int i = head; i != 0; i = parents[cell(queue[i])]) {
          steps.push_back(grid.centreOf(queue[i]));
        }
        steps.push_back(to);
        return steps;
      }
      for (const Index3& move :
           {Index3(1, 0, 0), Index3(0, 1, 0), Index3(-1, 0, 0), Index3(0, -1, 0), Index3(1, 1, 0),
            Index3(-1, 1, 0), Index3(-1, -1, 0), Index3(1, -1, 0)}) {
        const Index3 next = queue[head] + move;
        if (field_.squaredDistance(next) < 16 || parents[cell(next)] >= 0) continue;
        parents[cell(next)] = head;
        queue.push_back(next);
      }
    }
    return {};
  }

  OccupancyMap map_;
  DistanceField field_;
};

inline const TrajectorySettings kDefaults;

inline Vec3 spot(double x, double y) { return {x, y, 0.85}; }

inline TrajectoryRequest straight(const Vec3& from, const Vec3& to) {
  TrajectoryRequest request;
  request.from.position = from;
  request.path = {from, to};
  return request;
}

inline const Box kLowRoom(Vec3(0, 0, 0), Vec3(14, 14, 1.7));

inline std::vector<Box> randomPillars(Random& random, int count) {
  std::vector<Box> pillars;
  for (int i = 0; i < count; ++i) {
    const double x = random.uniform(0, 14);
    const double y = random.uniform(0, 14);
    const double side = random.uniform(0.05, 0.8);
    pillars.emplace_back(Vec3(x, y, 0), Vec3(x + side, y + side, 2));
  }
  return pillars;
}

/// Sixteen rooms, with a door of 1.2 to 1.4 m in each inner wall.
inline std::vector<Box> randomRooms(Random& random) {
  std::vector<Box> walls;
  const auto add = [&](int axis, double across, double from, double to) {
    Box wall(Vec3(across, across, 0), Vec3(across + 0.1, across + 0.1, 2));
    wall.min()[axis] = from;
    wall.max()[axis] = to;
    walls.push_back(wall);
  };
  for (int axis = 0; axis < 2; ++axis) {
    for (int line = 1; line < 4; ++line) {
      for (int room = 0; room < 4; ++room) {
        const double door = 3.5 * room + random.uniform(0.3, 1.7);
        add(axis, 3.5 * line, 3.5 * room, door);
        add(axis, 3.5 * line, door + random.uniform(1.3, 1.5), 3.5 * (room + 1));
      }
    }
  }
  return walls;
}

}  // namespace racer
