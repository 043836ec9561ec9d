#include "coordination/hgrid/hgrid.hpp"

#include <algorithm>
#include <utility>

#include "planning/frontiers/frontier_voxels.hpp"

namespace racer {
namespace {

/// Cuts a box into cubes of `side` leaves; those at the upper faces may be smaller.
std::vector<IndexBox> tiles(const IndexBox& leaves, int side) {
  std::vector<IndexBox> parts;
  forEachIndex({Index3::Zero(), leaves.sizes() / side}, [&](const Index3& tile) {
    const Index3 low = leaves.min() + side * tile;
    parts.emplace_back(low, Index3((low + Index3::Constant(side - 1)).cwiseMin(leaves.max())));
  });
  return parts;
}

/// More levels in a larger box keep each routing problem small.
int topSide(const LeafLayout& layout, int team_size, const HgridParams& params) {
  int side = 1 << (params.min_levels - 1);
  const int most_cells = params.top_cells_per_drone * std::max(4, team_size);
  while (std::ssize(tiles(layout.all(), side)) > most_cells) side *= 2;
  return side;
}

Hgrid::LeafCount countLeaf(const OccupancyMap& map, const LeafLayout& layout,
                           const IndexBox& leaf) {
  const IndexBox octants = layout.octantsOf(leaf);
  Hgrid::LeafCount count;
  count.volume = (layout.voxelsOf(leaf).sizes() + Index3::Ones()).prod();
  Vec3 sum = Vec3::Zero();
  const IndexBox blocks(blockOfOctant(octants.min()), blockOfOctant(octants.max()));
  forEachIndex(blocks, [&](const Index3& block) {
    const BlockMask unknown = unknownVoxels(map, block);
    if (!anyBit(unknown)) return;
    const IndexBox inside = octants.intersection({octantAt(block, 0), octantAt(block, 7)});
    forEachIndex(inside, [&](const Index3& octant) {
      const int voxels = std::popcount(octantBits(unknown, cornerOf(octant)));
      count.unknown += voxels;
      sum += (voxels * octant).cast<double>();
    });
  });
  const Box bounds = layout.boundsOf(leaf);
  count.centroid = bounds.center();
  if (count.unknown == 0) return count;
  const double octant_size = kOctantSide * map.grid().voxelSize();
  count.centroid = octantCentre(map.grid(), Index3::Zero()) + octant_size * sum / count.unknown;
  count.centroid = count.centroid.cwiseMin(bounds.max());
  return count;
}

}  // namespace

Hgrid::Hgrid(const OccupancyMap& map, int team_size, const HgridParams& params)
    : map_(map),
      params_(checked(params)),
      layout_(map.grid(), {params.leaf_size, params.leaf_size, params.leaf_height}),
      top_side_(topSide(layout_, team_size, params)),
      top_cells_(tiles(layout_.all(), top_side_)),
      revisions_(layout_.count()),
      counts_(layout_.count()) {}

void Hgrid::invalidate(std::span<const BlockChange> changes) {
  for (const BlockChange& change : changes) {
    const IndexBox leaves(layout_.leafOfOctant(octantAt(change.block, 0)),
                          layout_.leafOfOctant(octantAt(change.block, 7)));
    forEachIndex(leaves, [&](const Index3& leaf) { ++revisions_[layout_.idOf(leaf)].any; });
  }
}

const Hgrid::LeafCount& Hgrid::count(int leaf) const {
  Revisions& revisions = revisions_[leaf];
  if (std::exchange(revisions.counted, revisions.any) != revisions.any) {
    counts_[leaf] = countLeaf(map_, layout_, IndexBox(layout_.leafAt(leaf)));
  }
  return counts_[leaf];
}

bool Hgrid::isNearlyKnown(int leaf) const {
  return count(leaf).unknown < params_.min_unknown_share * count(leaf).volume;
}

std::vector<Cell> Hgrid::activeCells(const Context& context) const {
  std::vector<Cell> cells;
  for (const IndexBox& top : top_cells_) collect(top, top_side_, context, cells);
  return cells;
}

void Hgrid::collect(const IndexBox& leaves, int side, const Context& context,
                    std::vector<Cell>& cells) const {
  Cell cell{leaves, context.owners[layout_.idOf(leaves.min())]};
  bool any_wanted = false;
  bool one_owner = true;
  std::int64_t volume = 0;
  forEachIndex(leaves, [&](const Index3& leaf) {
    const int id = layout_.idOf(leaf);
    one_owner &= context.owners[id] == cell.owner;
    if (context.wanted[context.owners[id]] == 0) return;
    any_wanted = true;
    const LeafCount& counted = count(id);
    volume += counted.volume;
    cell.unknown += counted.unknown;
    cell.centroid += counted.unknown * counted.centroid;
    cell.holds_frontier |= context.holds_frontier[id] != 0;
  });
  if (!any_wanted) return;

  const double known_share = 1.0 - static_cast<double>(cell.unknown) / static_cast<double>(volume);
  if (side > 1 && (!one_owner || known_share >= params_.split_known_share)) {
    for (const IndexBox& part : tiles(leaves, side / 2)) collect(part, side / 2, context, cells);
    return;
  }
  if (side == 1 && !cell.holds_frontier && isNearlyKnown(layout_.idOf(leaves.min()))) return;
  cell.centroid = cell.unknown > 0 ? Vec3(cell.centroid / static_cast<double>(cell.unknown))
                                   : layout_.boundsOf(leaves).center();
  cells.push_back(cell);
}

}  // namespace racer
