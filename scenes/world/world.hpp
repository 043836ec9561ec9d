#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/grid.hpp"
#include "scenes/remarks.hpp"

namespace racer {

bool fitsVoxelLimits(const Box& box, double voxel_size);
/// For messages.
std::string voxelLimitsText();

/// The true obstacles, one bit a voxel. Immutable, so drones and runs share it.
class World {
 public:
  /// `boxGrid()` with one more block on each side: obstacles just outside the box can be hit.
  /// Voxel v of `boxGrid()` is voxel v + kBlockSide here.
  [[nodiscard]] const Grid& grid() const { return grid_; }
  /// The space to explore.
  [[nodiscard]] const Box& box() const { return box_; }
  /// The grid of every drone's map.
  [[nodiscard]] const Grid& boxGrid() const { return box_grid_; }

  /// The occupied voxels of a block of `grid()`.
  [[nodiscard]] const BlockMask& block(BlockId id) const { return blocks_[id]; }
  [[nodiscard]] bool blockIsEmpty(BlockId id) const { return block_in_use_[id] == 0; }
  /// For a voxel of `grid()`. All beyond that grid is free.
  [[nodiscard]] bool occupied(const Index3& voxel) const {
    return grid_.contains(voxel) &&
           testBit(blocks_[grid_.blockId(blockOf(voxel))], offsetInBlock(voxel));
  }
  /// The exact distance to the nearest occupied voxel's cube, or `limit` if that is less.
  /// The cost grows with `limit`, which may be infinite.
  [[nodiscard]] double clearance(const Vec3& position, double limit) const;
  /// A voxel of `grid()` in each large free space that is really the inside of a solid.
  [[nodiscard]] const std::vector<Index3>& hollows() const { return hollows_; }
  /// The height of a ground that has no voxels, as under a generated scene.
  [[nodiscard]] const std::optional<double>& ground() const { return ground_; }
  [[nodiscard]] const Remarks& remarks() const { return remarks_; }

 private:
  friend class WorldBuilder;
  World(const Box& box, double voxel_size);

  Box box_;
  Grid box_grid_;
  Grid grid_;
  std::vector<BlockMask> blocks_;
  std::vector<std::uint8_t> block_in_use_;
  std::vector<Index3> hollows_;
  std::optional<double> ground_;
  Remarks remarks_;
};

/// Starts empty. Whatever falls outside `grid()` is left out.
class WorldBuilder {
 public:
  /// Throws InputError, before allocating, if the box is empty or has too many voxels.
  explicit WorldBuilder(const Box& box, double voxel_size = 0.1);

  [[nodiscard]] const Grid& grid() const { return world_.grid(); }
  /// What has been filled so far.
  [[nodiscard]] const World& world() const { return world_; }

  WorldBuilder& fillVoxel(const Index3& voxel);
  WorldBuilder& fillVoxels(const IndexBox& voxels);
  WorldBuilder& fillBlock(const Index3& block, const BlockMask& mask);
  /// Fills the voxels whose centres lie in the box.
  WorldBuilder& fillBox(const Box& box);
  /// Fills the voxels of `bounds` whose centres satisfy `inside(Vec3)`.
  template <class Predicate>
  WorldBuilder& fillWhere(const Box& bounds, Predicate inside) {
    forEachIndex(grid().voxelsIn(bounds), [&](const Index3& voxel) {
      if (inside(grid().centreOf(voxel))) fillVoxel(voxel);
    });
    return *this;
  }

  void markHollow(const Index3& voxel) { world_.hollows_.push_back(voxel); }
  void setGround(double height) { world_.ground_ = height; }
  void setRemarks(Remarks remarks) { world_.remarks_ = std::move(remarks); }

  /// Ends the builder's use.
  std::shared_ptr<const World> build();

 private:
  World world_;
};

}  // namespace racer
