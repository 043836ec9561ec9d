#include "scenes/world/world.hpp"

#include <algorithm>

#include "core/input_error.hpp"

namespace racer {
namespace {

constexpr double kMaxVoxels = 2e9;
constexpr double kMaxVoxelsPerSide = 30000;

const Box& checkedBox(const Box& box, double voxel_size) {
  if (!box.sizes().allFinite() || box.sizes().minCoeff() <= 0.0) {
    throw InputError("the box is empty; give --box X0,Y0,Z0,X1,Y1,Z1 with the lower corner first");
  }
  if (!fitsVoxelLimits(box, voxel_size)) {
    const Eigen::Array3d metres = box.sizes().array().ceil();
    throw InputError("a box of " + formatNumber(metres.x()) + " x " + formatNumber(metres.y()) +
                     " x " + formatNumber(metres.z()) + " m has too many voxels (" +
                     voxelLimitsText() +
                     "); choose a smaller --box, and check that it is in metres, not millimetres");
  }
  return box;
}

Grid padded(const Grid& grid) {
  const Vec3 pad = Vec3::Constant(kBlockSide * grid.voxelSize());
  return {Box(grid.bounds().min() - pad, grid.bounds().max() + pad), grid.voxelSize()};
}

double squaredGap(double point, double low, double length) {
  return square(std::max({low - point, point - low - length, 0.0}));
}

/// Lowers `best` to the squared distance from `point`, in the block's voxel units, to its cubes.
double nearestInBlock(const BlockMask& mask, const Vec3& point, double best) {
  const int column = static_cast<int>(std::clamp(point.x(), 0.0, kBlockSide - 1.0));
  const unsigned up_to_column = (2U << column) - 1;
  for (int z = 0; z < kBlockSide; ++z) {
    const double across_z = squaredGap(point.z(), z, 1);
    if (across_z >= best) continue;
    for (std::uint64_t word = mask[z]; word != 0;) {
      const int y = std::countr_zero(word) >> 3;
      const auto row = static_cast<unsigned>(word >> (8 * y)) & 0xFFU;
      word &= ~(std::uint64_t{0xFF} << (8 * y));
      const double across = across_z + squaredGap(point.y(), y, 1);
      if (across >= best) continue;
      if (const unsigned left = row & up_to_column; left != 0) {
        best = std::min(best, across + squaredGap(point.x(), 31 - std::countl_zero(left), 1));
      }
      if (const unsigned right = row & ~up_to_column; right != 0) {
        best = std::min(best, across + squaredGap(point.x(), std::countr_zero(right), 1));
      }
    }
  }
  return best;
}

}  // namespace

bool fitsVoxelLimits(const Box& box, double voxel_size) {
  const Eigen::Array3d voxels = box.sizes().array() / voxel_size + 2 * kBlockSide;
  return voxels.prod() <= kMaxVoxels && voxels.maxCoeff() <= kMaxVoxelsPerSide;
}

std::string voxelLimitsText() {
  return "the limits are " + formatNumber(kMaxVoxels) + " in all and " +
         formatNumber(kMaxVoxelsPerSide) + " a side";
}

World::World(const Box& box, double voxel_size)
    : box_(checkedBox(box, voxel_size)),
      box_grid_(box, voxel_size),
      grid_(padded(box_grid_)),
      blocks_(grid_.blockCount()),
      block_in_use_(grid_.blockCount()) {}

double World::clearance(const Vec3& position, double limit) const {
  const Vec3 point = grid_.toVoxelUnits(position);
  if (!point.allFinite()) return limit;
  const double reach = limit / grid_.voxelSize();
  const auto block_near = [&](double offset) -> Index3 {
    const Eigen::Array3d last = grid_.allBlocks().max().cast<double>();
    return ((point.array() + offset) / kBlockSide).max(0.0).min(last).cast<int>();
  };
  double best = square(reach);
  forEachIndex({block_near(-reach), block_near(reach)}, [&](const Index3& block) {
    const BlockId id = grid_.blockId(block);
    if (blockIsEmpty(id)) return;
    const Vec3 local = point - kBlockSide * block.cast<double>();
    const double to_block = squaredGap(local.x(), 0, kBlockSide) +
                            squaredGap(local.y(), 0, kBlockSide) +
                            squaredGap(local.z(), 0, kBlockSide);
    if (to_block < best) best = nearestInBlock(blocks_[id], local, best);
  });
  return best < square(reach) ? std::min(limit, std::sqrt(best) * grid_.voxelSize()) : limit;
}

WorldBuilder::WorldBuilder(const Box& box, double voxel_size) : world_(box, voxel_size) {}

WorldBuilder& WorldBuilder::fillVoxel(const Index3& voxel) {
  if (!grid().contains(voxel)) return *this;
  const BlockId id = grid().blockId(blockOf(voxel));
  setBit(world_.blocks_[id], offsetInBlock(voxel));
  world_.block_in_use_[id] = 1;
  return *this;
}

WorldBuilder& WorldBuilder::fillVoxels(const IndexBox& voxels) {
  const IndexBox inside = voxels.intersection(grid().allVoxels());
  if (inside.isEmpty()) return *this;
  forEachIndex({blockOf(inside.min()), blockOf(inside.max())},
               [&](const Index3& block) { fillBlock(block, maskOfBox(block, inside)); });
  return *this;
}

WorldBuilder& WorldBuilder::fillBlock(const Index3& block, const BlockMask& mask) {
  const BlockId id = grid().blockId(block);
  for (int z = 0; z < kBlockSide; ++z) world_.blocks_[id][z] |= mask[z];
  if (anyBit(mask)) world_.block_in_use_[id] = 1;
  return *this;
}

WorldBuilder& WorldBuilder::fillBox(const Box& box) {
  const Box inside = box.intersection(grid().bounds());
  if (inside.isEmpty()) return *this;
  const Vec3 half = Vec3::Constant(grid().voxelSize() / 2);
  return fillVoxels(
      {grid().voxelAt(inside.min() - half) + Index3::Ones(), grid().voxelAt(inside.max() - half)});
}

std::shared_ptr<const World> WorldBuilder::build() {
  return std::make_shared<const World>(std::move(world_));
}

}  // namespace racer
