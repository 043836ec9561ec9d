#include "sim/sensors/obstacle_boxes.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

namespace racer {
namespace {

constexpr int kSide = ObstacleBoxes::kTileSide;
constexpr int kBlocksPerSide = kSide / kBlockSide;

using Row = std::uint32_t;
/// Indexed [z][y], with a bit for each x.
using TileRows = std::array<std::array<Row, kSide>, kSide>;

TileRows rowsOfTile(const World& world, const Index3& tile) {
  TileRows rows{};
  const Index3 first = kBlocksPerSide * tile;
  const IndexBox blocks(first, first + Index3::Constant(kBlocksPerSide - 1));
  forEachIndex(blocks.intersection(world.grid().allBlocks()), [&](const Index3& block) {
    const BlockId id = world.grid().blockId(block);
    if (world.blockIsEmpty(id)) return;
    const Index3 corner = kBlockSide * (block - first);
    for (int z = 0; z < kBlockSide; ++z) {
      for (int y = 0; y < kBlockSide; ++y) {
        const auto bits = static_cast<Row>((world.block(id)[z] >> (8 * y)) & 0xFFU);
        rows[corner.z() + z][corner.y() + y] |= bits << corner.x();
      }
    }
  });
  return rows;
}

/// Removes a box that grows from the first voxel of a row: along x, then y, then z.
IndexBox takeBox(TileRows& rows, int y, int z) {
  const int x = std::countr_zero(rows[z][y]);
  const int length = std::countr_one(rows[z][y] >> x);
  const Row run = (~Row{0} >> (kSide - length)) << x;
  const auto filled = [run](Row row) { return (row & run) == run; };

  int y_end = y + 1;
  while (y_end < kSide && filled(rows[z][y_end])) ++y_end;
  int z_end = z;
  for (; z_end < kSide; ++z_end) {
    const auto layer = std::span(rows[z_end]).subspan(y, y_end - y);
    if (!std::ranges::all_of(layer, filled)) break;
    for (Row& row : layer) row &= ~run;
  }
  return {Index3(x, y, z), Index3(x + length - 1, y_end - 1, z_end - 1)};
}

}  // namespace

ObstacleBoxes::ObstacleBoxes(const World& world)
    : grid_(world.grid()), tiles_((grid_.size().array() + (kSide - 1)) / kSide) {
  forEachIndex({Index3::Zero(), tiles_ - Index3::Ones()}, [&](const Index3& tile) {
    TileRows rows = rowsOfTile(world, tile);
    for (int z = 0; z < kSide; ++z) {
      for (int y = 0; y < kSide; ++y) {
        while (rows[z][y] != 0) add(takeBox(rows, y, z).translate(kSide * tile));
      }
    }
    tile_starts_.push_back(static_cast<int>(lows_[0].size()));
  });
  for (int axis = 0; axis < 3; ++axis) {
    lows_[axis].resize(size() + kPadding);
    highs_[axis].resize(size() + kPadding);
  }
}

IndexBox ObstacleBoxes::tilesTouching(const Box& region) const {
  const IndexBox voxels = grid_.voxelsIn(region);
  if (voxels.isEmpty()) return {Index3::Zero(), Index3::Constant(-1)};
  return {voxels.min() / kSide, voxels.max() / kSide};
}

void ObstacleBoxes::add(const IndexBox& voxels) {
  for (int axis = 0; axis < 3; ++axis) {
    lows_[axis].push_back(static_cast<float>(voxels.min()[axis]));
    highs_[axis].push_back(static_cast<float>(voxels.max()[axis] + 1));
  }
}

}  // namespace racer
