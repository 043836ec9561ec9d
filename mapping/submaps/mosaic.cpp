#include "mapping/submaps/mosaic.hpp"

#include <algorithm>
#include <utility>

namespace racer {
namespace {

/// Voxels.
constexpr int kSealingSteps = 2;

Box withBorder(const Grid& grid) {
  const Vec3 border = Vec3::Constant(kBlockSide * grid.voxelSize());
  return {grid.bounds().min() - border, grid.bounds().max() + border};
}

Vec3 middleOf(const Grid& grid, const Index3& block) {
  return grid.origin() +
         kBlockSide * grid.voxelSize() * (block.cast<double>().array() + 0.5).matrix();
}

/// The first voxel of the cube, of a block's size, whose middle is nearest to the place.
Index3 cubeAround(const Grid& grid, const Vec3& place) {
  return grid.voxelAt(place + Vec3::Constant(0.5 * grid.voxelSize())).array() - kBlockSide / 2;
}

/// With all that share a face with them, within the block.
BlockMask withNeighbours(const BlockMask& voxels) {
  constexpr std::uint64_t kFirstColumn = 0x0101010101010101ULL;
  BlockMask more;
  for (int z = 0; z < kBlockSide; ++z) {
    const std::uint64_t slice = voxels[z];
    more[z] = slice | ((slice << 1) & ~kFirstColumn) | ((slice & ~kFirstColumn) >> 1) |
              (slice << kBlockSide) | (slice >> kBlockSide) | voxels[std::max(0, z - 1)] |
              voxels[std::min(kBlockSide - 1, z + 1)];
  }
  return more;
}

}  // namespace

Mosaic::Mosaic(OccupancyMap& map)
    : map_(map),
      grid_(withBorder(map.grid()), map.grid().voxelSize()),
      stacks_(map.grid().blockCount()),
      is_touched_(stacks_.size()) {}

int Mosaic::add(bool is_own, const LevelTransform& placement) {
  layers_.push_back({{}, is_own, placement, placement.inverse()});
  return static_cast<int>(layers_.size()) - 1;
}

void Mosaic::draw(int submap, BlockId id, const BlockState& state, int version) {
  const Index3 block = grid_.blockAt(id);
  if (layers_[submap].blocks.set(block, state, version)) touch(submap, block);
}

void Mosaic::move(int submap, const LevelTransform& placement) {
  Layer& layer = layers_[submap];
  const auto touch_block = [&](const Index3& block) { touch(submap, block); };
  layer.blocks.forEachBlock(touch_block);
  layer.placement = placement;
  layer.inverse = placement.inverse();
  layer.blocks.forEachBlock(touch_block);
}

void Mosaic::touch(int submap, const Index3& block) {
  const Grid& grid = map_.grid();
  const Layer& layer = layers_[submap];
  const Vec3 middle = layer.placement(middleOf(grid_, block));
  if (grid_.bounds().exteriorDistance(middle) > 0.0) return;
  // Each block of a turned layer has a shift of its own.
  const int slack = static_cast<int>(
      std::ceil(kBlockSide * std::min(0.5, std::abs(wrapAngle(layer.placement.yaw())))));
  const Index3 lowest = cubeAround(grid, middle);
  const IndexBox blocks(blockOf(lowest - Index3(slack, slack, 0)),
                        blockOf(lowest.array() + Index3(slack, slack, 0).array() + kBlockSide - 1));
  const auto rank = [&](int other) { return layers_[other].is_own ? -other - 1 : other; };
  forEachIndex(blocks.intersection(grid.allBlocks()), [&](const Index3& covered) {
    const BlockId id = grid.blockId(covered);
    if (std::exchange(is_touched_[id], 1) == 0) touched_.push_back(id);
    std::vector<int>& stack = stacks_[id];
    if (std::ranges::find(stack, submap) == stack.end())
      stack.insert(std::ranges::lower_bound(stack, rank(submap), {}, rank), submap);
  });
}

/// A block is shifted whole, by the layer's shift at its middle. The turns are small.
BlockState Mosaic::shareOf(const Layer& layer, const Index3& block) const {
  return layer.blocks.cubeFrom(cubeAround(grid_, layer.inverse(middleOf(map_.grid(), block))));
}

void Mosaic::paint(int discoverer) {
  std::ranges::sort(touched_);
  for (const BlockId id : touched_) {
    is_touched_[id] = 0;
    repaint(id, discoverer);
  }
  touched_.clear();
}

void Mosaic::repaint(BlockId id, int discoverer) {
  const Index3 block = map_.grid().blockAt(id);
  BlockMask unknown = map_.grid().insideMask(block);
  BlockState state;
  BlockMask displaced{};
  BlockMask own{};
  for (const int submap : stacks_[id]) {
    const BlockState share = shareOf(layers_[submap], block);
    for (int z = 0; z < kBlockSide; ++z) {
      displaced[z] |= share.occupied[z] & state.free[z];
      state.occupied[z] |= share.occupied[z] & unknown[z];
      state.free[z] |= share.free[z] & ~share.occupied[z] & unknown[z];
      unknown[z] &= ~(share.free[z] | share.occupied[z]);
      if (submap == discoverer) own[z] = share.free[z] | share.occupied[z];
    }
    if (!anyBit(unknown)) break;
  }
  // A surface that an upper layer has seen through lies just behind, and is no frontier there.
  if (anyBit(displaced)) {
    for (int step = 0; step < kSealingSteps; ++step) displaced = withNeighbours(displaced);
    for (int z = 0; z < kBlockSide; ++z) state.occupied[z] |= displaced[z] & unknown[z];
  }
  map_.overwrite(id, state, own);
}

bool Mosaic::showsFree(int submap, const Vec3& place) const {
  const Index3 voxel = grid_.voxelAt(layers_[submap].inverse(place));
  const BlockState* state = layers_[submap].blocks.find(blockOf(voxel));
  return state != nullptr && testBit(state->free, offsetInBlock(voxel));
}

std::optional<int> Mosaic::firstToShowFree(const Vec3& place) const {
  const Grid& grid = map_.grid();
  const Index3 voxel = grid.voxelAt(place);
  if (!grid.contains(voxel)) return std::nullopt;
  for (const int submap : stacks_[grid.blockId(blockOf(voxel))]) {
    if (showsFree(submap, place)) return submap;
  }
  return std::nullopt;
}

}  // namespace racer
