#include "planning/frontiers/hidden_space.hpp"

#include "core/voxel_set.hpp"
#include "planning/frontiers/obstacle_thickness.hpp"

namespace racer {
namespace {

/// How far, in metres, an obstacle is taken to reach behind the surface that was seen of it, unless
/// most that the drone knows are thinner.
constexpr double kObstacleDepth = 0.7;
/// Most voxels that are as near to free space as to a surface are solid, if they are this fine.
/// Coarser ones hold most of an obstacle in its surface, and the next voxel is more often free.
constexpr double kFineVoxel = 0.15;
/// So many voxels that no drone could come near are worth one that it could. Most are outside, but
/// some lie just behind a gap.
constexpr int kOutOfReachPerVoxel = 10;

/// Free and occupied space spread through the unknown by turns, until obstacles are as deep as
/// they may be. Returns the unknown voxels that free space has won, and leaves in `unknown` those
/// that neither has.
VoxelSet wonByFreeSpace(const VoxelSet& free, VoxelSet solid, VoxelSet& unknown, int depth,
                        bool wins_ties) {
  VoxelSet open = free;
  for (int step = 0; step < depth; ++step) {
    (wins_ties ? open : solid).spreadInto(unknown);
    (wins_ties ? solid : open).spreadInto(unknown);
  }
  open.subtract(free);
  return open;
}

std::vector<Index3> voxelsOnTrail(const Grid& grid, const HiddenSpaceQuery& query) {
  const Vec3 slack = Vec3::Constant(std::max(0.5 * query.clearance, grid.voxelSize()));
  std::vector<Index3> voxels;
  for (const Vec3& place : query.trail) {
    forEachIndex(grid.voxelsIn({place - slack, place + slack}),
                 [&](const Index3& voxel) { voxels.push_back(voxel); });
  }
  return voxels;
}

VoxelSet widened(VoxelSet voxels, VoxelSet room, double steps) {
  for (int step = 0; step < steps; ++step) voxels.spreadInto(room);
  return voxels;
}

/// The parts of `ways` that lead to `deep` unknown space, of which no more than a pocket is
/// `reached` anyway. Walls that were taken to be thick have closed such a corridor.
VoxelSet closedPassages(VoxelSet ways, VoxelSet deep, VoxelSet reached, double pocket_voxels,
                        const Index3& size) {
  VoxelSet moved(size);
  VoxelSet open(size);
  reached.intersect(deep);
  deep.subtract(reached);
  for (const auto& [seed, voxels] : reached.movePartsAt(VoxelSet(reached), moved)) {
    if (static_cast<double>(voxels) >= pocket_voxels) open.insert(seed);
  }
  ways.movePartsAt(open, moved);
  moved.clear();
  ways.movePartsAt(deep.intersect(ways), moved);
  return moved;
}

/// A map's voxels by their state.
struct MapVoxels {
  explicit MapVoxels(const OccupancyMap& map)
      : free(map.grid().size()), occupied(free), unknown(free.complement()) {
    const Grid& grid = map.grid();
    for (BlockId id = 0; id < grid.blockCount(); ++id) {
      const BlockState& block = map.block(id);
      if (anyBit(block.free)) free.insertBlock(grid.blockAt(id), block.free);
      if (anyBit(block.occupied)) occupied.insertBlock(grid.blockAt(id), block.occupied);
    }
    unknown.subtract(free).subtract(occupied);
  }

  VoxelSet free;
  VoxelSet occupied;
  VoxelSet unknown;
};

/// Fills `octants`, and returns the number of hidden voxels that are approachable.
std::int64_t countByOctant(const Grid& grid, const VoxelSet& hidden, const VoxelSet& approachable,
                           HiddenSpace& survey) {
  survey.octants.resize(grid.blockCount());
  std::int64_t near_voxels = 0;
  for (BlockId id = 0; id < grid.blockCount(); ++id) {
    const BlockMask voxels = hidden.block(grid.blockAt(id));
    if (!anyBit(voxels)) continue;
    const BlockMask in_reach = approachable.block(grid.blockAt(id));
    for (int corner = 0; corner < kOctantsPerBlock; ++corner) {
      const std::uint64_t all = octantBits(voxels, corner);
      const int near = std::popcount(all & octantBits(in_reach, corner));
      near_voxels += near;
      survey.octants[id][corner] =
          near + (std::popcount(all) - near + kOutOfReachPerVoxel / 2) / kOutOfReachPerVoxel;
    }
  }
  return near_voxels;
}

}  // namespace

HiddenSpace surveyHiddenSpace(const OccupancyMap& map, const HiddenSpaceQuery& query) {
  const Grid& grid = map.grid();
  auto [free, occupied, unknown] = MapVoxels(map);
  VoxelSet undecided = unknown;
  const int deepest = static_cast<int>(std::lround(kObstacleDepth / grid.voxelSize()));
  const int depth = std::max(1, usualObstacleThickness(map, deepest + 1) - 1);
  const VoxelSet won =
      wonByFreeSpace(free, occupied, undecided, depth, grid.voxelSize() > kFineVoxel);
  const double voxel_volume = square(grid.voxelSize()) * grid.voxelSize();
  const double radius = query.clearance / grid.voxelSize();
  const std::vector<Index3> trail = voxelsOnTrail(grid, query);
  // By way of unknown space too.
  const VoxelSet flyable = occupied.nearCentres(radius).complement().connectedTo(trail);
  VoxelSet taken_for_solid = unknown;
  taken_for_solid.subtract(won).subtract(undecided);
  const VoxelSet passages =
      closedPassages(VoxelSet(flyable).intersect(unknown), undecided,
                     VoxelSet(flyable).subtract(taken_for_solid).connectedTo(trail),
                     query.pocket_volume / voxel_volume, grid.size());
  undecided.unite(widened(passages, unknown, std::floor(radius) - 1.0));
  undecided.unite(won);

  HiddenSpace survey;
  VoxelSet hidden(grid.size());
  for (const auto& [seed, voxels] : undecided.movePartsAt(won, hidden)) {
    const double volume = voxel_volume * static_cast<double>(voxels);
    survey.hidden += volume;
    survey.largest_piece = std::max(survey.largest_piece, volume);
    if (volume >= query.pocket_volume) continue;
    survey.in_pockets += volume;
    if (query.passed[grid.blockId(blockOf(seed))] != 0) survey.in_passed_pockets += volume;
  }
  // As far as a corner between two walls.
  const VoxelSet approachable = widened(flyable, occupied.complement(), 2.0 * radius);
  survey.seen = voxel_volume * static_cast<double>(free.intersect(approachable).count());
  if (survey.seen == 0.0) return survey;
  survey.approachable =
      voxel_volume * static_cast<double>(countByOctant(grid, hidden, approachable, survey));
  return survey;
}

}  // namespace racer
