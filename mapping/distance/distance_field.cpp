#include "mapping/distance/distance_field.hpp"

#include <algorithm>
#include <cmath>

#include "mapping/distance/distance_transform.hpp"
#include "mapping/grid/huge_pages.hpp"

namespace racer {
namespace {

static_assert(DistanceField::kMaxSquaredDistance == kSquaredReach);

constexpr BlockMask kNoVoxels{};
constexpr BlockMask kAllVoxels = [] {
  BlockMask all{};
  all.fill(~std::uint64_t{0});
  return all;
}();
/// In voxels: the most by which interpolation overstates a clearance. Up to the second size, in
/// metres, the safety margin covers that.
constexpr double kMostOverstated = 0.65;
constexpr double kLargestFineVoxel = 0.2;
/// With coarser voxels, clearances up to this many metres are exact.
constexpr double kExactReach = 0.55;

}  // namespace

DistanceField::DistanceField(const OccupancyMap& map, int cached_blocks)
    : map_(&map),
      grid_(map.grid()),
      entries_(grid_.blockCount()),
      cache_(1),
      owners_(1),
      cached_blocks_(std::clamp(cached_blocks, 1, grid_.blockCount())),
      refine_below_(grid_.voxelSize() > kLargestFineVoxel
                        ? kExactReach + kMostOverstated * grid_.voxelSize()
                        : -kUnlimited) {
  reserveInHugePages(cache_, cached_blocks_ + 1);
  for (int squared = 0; squared <= kMaxSquaredDistance; ++squared) {
    clearances_[squared] = (std::sqrt(squared) - 0.5) * grid_.voxelSize();
  }
}

DistanceField DistanceField::toKnownObstacles(const OccupancyMap& map) {
  DistanceField field(map);
  field.only_occupied_blocks_ = true;
  return field;
}

void DistanceField::invalidate(std::span<const BlockChange> changes) {
  stamp_ += 2;
  // Changes mostly come as runs up a column, and a run shares most of its neighbours.
  IndexBox run;
  for (const BlockChange& change : changes) {
    const bool matters = only_occupied_blocks_
                             ? change.occupied_changed
                             : change.free_changed || presumed_blocks_.contains(change.block);
    if (!matters) continue;
    if (change.block == run.max() + Index3::UnitZ()) {
      run.max() = change.block;
    } else {
      invalidateAround(run);
      run = IndexBox(change.block, change.block);
    }
  }
  invalidateAround(run);
}

void DistanceField::presumeFree(const std::optional<Box>& box) {
  presumed_ = box;
  const Box inside = box ? box->intersection(grid_.bounds()) : Box();
  const IndexBox voxels = inside.isEmpty() ? IndexBox() : grid_.voxelsIn(inside);
  if (voxels.min() == presumed_voxels_.min() && voxels.max() == presumed_voxels_.max()) return;
  stamp_ += 2;
  invalidateAround(presumed_blocks_);
  presumed_voxels_ = voxels;
  presumed_blocks_ =
      voxels.isEmpty() ? IndexBox() : IndexBox(blockOf(voxels.min()), blockOf(voxels.max()));
  invalidateAround(presumed_blocks_);
}

void DistanceField::invalidateAround(const IndexBox& blocks) {
  if (blocks.isEmpty()) return;
  const Index3 low = (blocks.min().array() - 1).max(0);
  const Index3 end = (blocks.max().array() + 2).min(grid_.sizeInBlocks().array());
  const std::uint32_t stamp = stamp_;
  const int column = grid_.sizeInBlocks().z();
  for (int y = low.y(); y < end.y(); ++y) {
    BlockId bottom = grid_.blockId({low.x(), y, 0});
    for (int x = low.x(); x < end.x(); ++x, bottom += column) {
      for (int z = low.z(); z < end.z(); ++z) entries_[bottom + z].stamp = stamp;
    }
  }
}

double DistanceField::refined(const Vec3& position, double clearance, Vec3& gradient) {
  if (clearance <= 0) return clearance;
  const Vec3 place = grid_.toVoxelUnits(position);
  const Vec3 reach = Vec3::Constant(std::min(clearance, kExactReach));
  double nearest = square(reach.x() / grid_.voxelSize());
  std::optional<Vec3> away;
  forEachIndex({grid_.voxelAt(position - reach), grid_.voxelAt(position + reach)},
               [&](const Index3& voxel) {
                 const Vec3 low = voxel.cast<double>();
                 const Vec3 offset = place - place.cwiseMax(low).cwiseMin(low + Vec3::Ones());
                 if (offset.squaredNorm() >= nearest || squaredDistance(voxel) != 0) return;
                 nearest = offset.squaredNorm();
                 away = offset;
               });
  if (!away) return clearance;
  if (nearest > 0) gradient = away->normalized();
  return std::sqrt(nearest) * grid_.voxelSize();
}

DistanceField::Corners DistanceField::cornersAcrossBlocks(const Index3& lowest) {
  Corners corners;
  for (int i = 0; i < 8; ++i) {
    const Index3 voxel(lowest.x() + (i & 1), lowest.y() + ((i >> 1) & 1), lowest.z() + (i >> 2));
    corners[i] = static_cast<std::uint8_t>(squaredDistance(voxel));
  }
  return corners;
}

const DistanceField::BlockDistances& DistanceField::compute(const Index3& block) {
  const BlockId id = grid_.blockId(block);
  Entry& entry = entries_[id];
  entry.stamp |= kFresh;
  std::array<BlockMask, 27> scratch;
  if (entry.slot == 0) {
    if (!anyBit(freeVoxels(block, scratch[0]))) return cache_.front();
    entry.slot = takeSlot(id);
  }
  FreeNeighbourhood free;
  BlockMask* spare = scratch.data();
  forEachIndex({Index3::Zero(), Index3::Constant(2)}, [&](const Index3& at) {
    free[at.x()][at.y()][at.z()] = &freeVoxels(block + at - Index3::Ones(), *spare++);
  });
  transformBlock(free, cache_[entry.slot]);
  return cache_[entry.slot];
}

/// Returns the map's own mask where it can, and otherwise fills `scratch`.
const BlockMask& DistanceField::freeVoxels(const Index3& block, BlockMask& scratch) const {
  if (!grid_.containsBlock(block)) return only_occupied_blocks_ ? kAllVoxels : kNoVoxels;
  const BlockState& state = map_->block(grid_.blockId(block));
  if (only_occupied_blocks_) {
    for (int z = 0; z < kBlockSide; ++z) scratch[z] = ~state.occupied[z];
    return scratch;
  }
  if (!presumed_blocks_.contains(block)) return state.free;
  scratch = maskOfBox(block, presumed_voxels_);
  for (int z = 0; z < kBlockSide; ++z) {
    scratch[z] = state.free[z] | (scratch[z] & ~state.occupied[z]);
  }
  return scratch;
}

std::int32_t DistanceField::takeSlot(BlockId id) {
  last_slot_ = last_slot_ % cached_blocks_ + 1;
  if (last_slot_ == std::ssize(cache_)) {
    cache_.emplace_back();
    owners_.push_back(id);
  } else {
    Entry& evicted = entries_[owners_[last_slot_]];
    evicted = {evicted.stamp & ~kFresh, 0};
    owners_[last_slot_] = id;
  }
  return last_slot_;
}

}  // namespace racer
