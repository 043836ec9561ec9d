#include "planning/zones/cell_map.hpp"

#include <algorithm>
#include <utility>

#include "planning/paths/roadmap.hpp"

namespace racer {
namespace {

/// Metres. Unknown space right behind a surface is mostly the obstacle itself.
constexpr double kUsualThickness = 0.35;
/// Metres. Faces further apart are taken to have a room between them. Between nearer ones, so many
/// unknown voxels are worth one.
constexpr double kWidestObstacle = 1.3;
constexpr int kDoubtOfInsides = 8;
/// Metres beyond the clearance, past which more room is of no use.
constexpr double kAmpleRoom = 0.15;
constexpr int kWholePromise = 48;
constexpr int kPromisePerThird = kWholePromise / 3;
constexpr int kMiddleVoxel = 16 * 2 + 4 * 2 + 2;
constexpr int kCellVoxels = kOctantSide * kOctantSide * kOctantSide;

constexpr DistanceField::BlockDistances kOpenSpace = [] {
  DistanceField::BlockDistances distances{};
  distances.fill(DistanceField::kMaxSquaredDistance);
  return distances;
}();

int offsetOfCode(int code) { return 64 * (code >> 4) + 8 * ((code >> 2) & 3) + (code & 3); }

/// From 0 at a corner of the cell to 3 at its middle.
int centralityOf(int code) {
  const auto is_inner = [](int index) { return ((index ^ (index >> 1)) & 1); };
  return is_inner(code) + is_inner(code >> 2) + is_inner(code >> 4);
}

}  // namespace

CellMap::CellMap(const OccupancyMap& map, double clearance, bool infers_solids)
    : map_(map),
      obstacles_(DistanceField::toKnownObstacles(map)),
      size_(allOctants(map.grid()).max() + Index3::Ones()),
      extent_(map.grid().size().cast<double>()),
      voxel_volume_(square(map.grid().voxelSize()) * map.grid().voxelSize()),
      volume_per_promise_(static_cast<float>(voxel_volume_ / 3.0)),
      least_room_(roomFor(clearance, map.grid())),
      ample_room_(roomFor(clearance + kAmpleRoom, map.grid())),
      widest_obstacle_(infers_solids ? static_cast<int>(kWidestObstacle / map.grid().voxelSize())
                                     : 0),
      cells_(size_.prod()),
      stale_(map.grid().blockCount(), Staleness::kShape),
      census_(map) {
  for (int squared = 1; squared < std::ssize(rooms_); ++squared) {
    rooms_[squared] = (std::sqrt(squared) - 0.5) * grid().voxelSize();
    const double share = infers_solids ? std::min(1.0, rooms_[squared] / kUsualThickness) : 1.0;
    promises_[squared] = static_cast<std::uint8_t>(kWholePromise * share);
  }
  for (BlockId id = 0; id < grid().blockCount(); ++id)
    knows_obstacles_ |= anyBit(map.block(id).occupied);
  refresh(grid().bounds());
  changes_ = {};
}

void CellMap::invalidate(std::span<const BlockChange> changes) {
  obstacles_.invalidate(changes);
  for (const BlockChange& change : changes) {
    stale_[change.id] = std::max(stale_[change.id], Staleness::kContents);
    if (!change.occupied_changed) continue;
    knows_obstacles_ = true;
    forEachIndex(grown(IndexBox(change.block), 1).intersection(grid().allBlocks()),
                 [&](const Index3& block) { stale_[grid().blockId(block)] = Staleness::kShape; });
  }
}

void CellMap::refresh(const Box& area) {
  forEachIndex({blockOf(nearestVoxel(area.min())), blockOf(nearestVoxel(area.max()))},
               [&](const Index3& block) {
                 Staleness& staleness = stale_[grid().blockId(block)];
                 if (staleness != Staleness::kFresh)
                   update(block, std::exchange(staleness, Staleness::kFresh));
               });
}

void CellMap::update(const Index3& block, Staleness staleness) {
  const BlockState& state = map_.block(grid().blockId(block));
  BlockMask unknown = grid().insideMask(block);
  for (int z = 0; z < kBlockSide; ++z) unknown[z] &= ~(state.free[z] | state.occupied[z]);
  // A copy, as the search for an approach reads other blocks.
  const Distances distances = knows_obstacles_ ? obstacles_.squaredDistances(block) : kOpenSpace;
  changes_.blocks.push_back(block);
  if (staleness == Staleness::kShape) census_.recount(block);
  bool has_news = false;
  for (int corner = 0; corner < kOctantsPerBlock; ++corner) {
    const Index3 place = octantAt(block, corner);
    if ((place.array() >= size_.array()).any()) continue;
    Cell& cell = cells_[indexOf(place)];
    const std::uint64_t bits = octantBits(unknown, corner);
    const int newly_known = cell.unknown - std::popcount(bits);
    if (staleness == Staleness::kShape) findWaypoint(place, distances);
    if (staleness == Staleness::kShape || newly_known != 0) findTarget(place, bits, distances);
    const int free = std::popcount(octantBits(state.free, corner));
    free_voxels_ += free - std::exchange(cell.free, free);
    if (newly_known <= 0) continue;
    has_news = true;
    cell.doubts = 0;
  }
  for (int corner = 0; has_news && corner < kOctantsPerBlock; ++corner) {
    const Index3 place = octantAt(block, corner).cwiseMin(size_ - Index3::Ones());
    if (std::exchange(cells_[indexOf(place)].is_closed, false)) changes_.reshaped.push_back(place);
  }
}

int CellMap::roomToSides(const Index3& voxel) const {
  const int steps =
      std::max(0, (voxel + Index3::Ones()).cwiseMin(grid().size() - voxel).minCoeff());
  return steps * steps;
}

int CellMap::roomOf(const Index3& voxel) {
  return std::min(roomToSides(voxel),
                  knows_obstacles_ ? obstacles_.squaredDistance(voxel) : kOpenSpace[0]);
}

void CellMap::findWaypoint(const Index3& place, const Distances& distances) {
  const Index3 lowest = kOctantSide * place;
  const std::uint8_t* first = &distances[offsetInBlock(lowest)];
  int code = kMiddleVoxel;
  int room = std::min<int>(first[offsetOfCode(code)], roomToSides(voxelIn(place, code)));
  if (room < ample_room_) {
    std::array<std::array<int, kOctantSide>, 3> sides{};
    for (int axis = 0; axis < 3; ++axis) {
      for (int i = 0; i < kOctantSide; ++i) {
        const int index = lowest[axis] + i;
        const int steps = std::max(0, std::min(index + 1, grid().size()[axis] - index));
        sides[axis][i] = std::min(ample_room_, steps * steps);
      }
    }
    int best = 0;  // room, then centrality, then the voxel, so that one maximum finds all
#pragma GCC unroll 64
    for (int voxel = 0; voxel < kCellVoxels; ++voxel) {
      const int here = std::min(std::min<int>(first[offsetOfCode(voxel)], sides[0][voxel & 3]),
                                std::min(sides[1][(voxel >> 2) & 3], sides[2][voxel >> 4]));
      best = std::max(best, (here << 8) | (centralityOf(voxel) << 6) | voxel);
    }
    code = best & 63;
    room = best >> 8;
  }
  room = room < least_room_ ? 0 : std::min(room, ample_room_);
  Cell& cell = cells_[indexOf(place)];
  if (cell.room == room && (room == 0 || cell.waypoint == code)) return;
  cell.room = static_cast<std::uint8_t>(room);
  cell.waypoint = static_cast<std::uint8_t>(code);
  changes_.reshaped.push_back(place);
}

void CellMap::findTarget(const Index3& place, std::uint64_t unknown, const Distances& distances) {
  Cell& cell = cells_[indexOf(place)];
  cell.unknown = static_cast<std::uint8_t>(std::popcount(unknown));
  cell.promise = 0;
  if (unknown == 0) return;
  const std::uint8_t* first = &distances[offsetInBlock(kOctantSide * place)];
  int promise = kCellVoxels * kWholePromise;
  int best = kMiddleVoxel;
  if (cell.unknown < kCellVoxels || first[offsetOfCode(kMiddleVoxel)] < 2 * ample_room_) {
    promise = best = 0;
    for (; unknown != 0; unknown &= unknown - 1) {
      const Index3 voxel = voxelOfOctantBit(Index3::Zero(), std::countr_zero(unknown));
      const int code = voxel.dot(Index3(1, 4, 16));
      const int room = first[offsetOfCode(code)];
      promise += promises_[room];
      best = std::max(best, (std::min(room, least_room_) << 8) | (centralityOf(code) << 6) | code);
    }
  }
  cell.target = static_cast<std::uint8_t>(best & 63);
  if (4 * first[offsetOfCode(cell.target)] <= widest_obstacle_ * widest_obstacle_ &&
      liesBetweenFaces(targetOf(place)))
    promise /= kDoubtOfInsides;
  cell.promise = static_cast<std::uint8_t>((promise + kPromisePerThird / 2) / kPromisePerThird);
  if (cell.promise == 0) return;
  const std::optional<Index3> approach = approachTo(voxelIn(place, cell.target));
  cell.has_host = approach.has_value();
  if (!approach) return;
  for (int axis = 0; axis < 3; ++axis)
    cell.host[axis] = static_cast<std::int8_t>(octantOf(*approach)[axis] - place[axis]);
}

/// Whether some line through it meets an obstacle at both ends, and only unknown space between.
bool CellMap::liesBetweenFaces(const Index3& voxel) const {
  const auto steps_to_face = [&](const Index3& step, int most) {
    Index3 other = voxel;
    for (int steps = 1; steps <= most && grid().contains(other += step); ++steps) {
      const Occupancy state = map_.at(other);
      if (state != Occupancy::kUnknown) return state == Occupancy::kOccupied ? steps : most + 1;
    }
    return most + 1;
  };
  for (const Index3& step :
       {Index3(1, 0, 0), Index3(0, 1, 0), Index3(0, 0, 1), Index3(1, 1, 0), Index3(1, -1, 0)}) {
    const int left = widest_obstacle_ - steps_to_face(step, widest_obstacle_);
    if (left > 0 && steps_to_face(-step, left) <= left) return true;
  }
  return false;
}

/// Moves away from obstacles until a drone has room. That fails inside one, and in a narrow gap.
std::optional<Index3> CellMap::approachTo(Index3 voxel) {
  for (int room = roomOf(voxel); room < least_room_;) {
    Index3 step;
    for (int axis = 0; axis < 3; ++axis) {
      const int slope = roomOf(voxel + Index3::Unit(axis)) - roomOf(voxel - Index3::Unit(axis));
      step[axis] = std::clamp(slope, -1, 1);
    }
    voxel += step;
    const int more = roomOf(voxel);
    if (more <= std::exchange(room, more)) return std::nullopt;
  }
  return voxel;
}

bool CellMap::joins(const Index3& one, const Index3& other) {
  const Index3 from = waypointOf(one);
  const Index3 way = waypointOf(other) - from;
  // Two free balls that overlap enough leave room all along the line between their centres.
  if (std::min(at(one).room, at(other).room) - way.squaredNorm() / 4 >= least_room_) return true;
  // A path may bend round what the line grazes.
  const int needed = least_room_ - least_room_ / 4;
  for (int third = 1; third <= 2; ++third) {
    const Index3 voxel = (3 * from + third * way + Index3::Ones()) / 3;
    if (obstacles_.squaredDistance(voxel) < needed) return false;
  }
  return true;
}

void CellMap::doubt(const Index3& cell, int times) {
  std::uint8_t& doubts = cells_[indexOf(cell)].doubts;
  doubts = std::min<int>(kMostDoubts, doubts + times);
  changes_.blocks.push_back(blockOfOctant(cell));
}

void CellMap::giveUp(const Vec3& centre, double radius, DistanceField& known) {
  const Vec3 reach = Vec3::Constant(radius);
  forEachIndex({nearestCell(centre - reach), nearestCell(centre + reach)},
               [&](const Index3& place) {
                 if ((octantCentre(grid(), place) - centre).norm() > radius) return;
                 writeOff(place);
                 Cell& cell = cells_[indexOf(place)];
                 bool has_room = !cell.isOpen();
                 for (int code = 0; code < kCellVoxels && !has_room; ++code)
                   has_room = known.squaredDistance(voxelIn(place, code)) >= least_room_;
                 if (has_room) return;
                 cell.is_closed = true;
                 changes_.reshaped.push_back(place);
               });
}

}  // namespace racer
