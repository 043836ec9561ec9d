#pragma once

#include <deque>
#include <optional>

#include "core/level_transform.hpp"
#include "mapping/submaps/submap.hpp"

namespace racer {

/// Lays submaps that can move into one map. Where they overlap the upper one decides, so a wall
/// that two have seen is neither doubled nor thickened. The drone's own lie on top, the newest
/// first.
class Mosaic {
 public:
  /// The map must outlive it, and nothing else may write to it.
  explicit Mosaic(OccupancyMap& map);

  /// Of every submap. It reaches a block beyond the map, which a submap that moves then still
  /// fills.
  [[nodiscard]] const Grid& grid() const { return grid_; }

  /// Returns its number.
  int add(bool is_own, const LevelTransform& placement);
  /// Of two versions of a block, the higher stays.
  void draw(int submap, BlockId id, const BlockState& state, int version);
  void move(int submap, const LevelTransform& placement);
  [[nodiscard]] const LevelTransform& placementOf(int submap) const {
    return layers_[submap].placement;
  }
  /// Brings the map up to date. What is new there of `discoverer` counts among its discoveries.
  void paint(int discoverer);

  /// Whether the submap knows a place of the map to be free.
  [[nodiscard]] bool showsFree(int submap, const Vec3& place) const;
  /// The uppermost that does.
  [[nodiscard]] std::optional<int> firstToShowFree(const Vec3& place) const;

 private:
  struct Layer {
    Submap blocks;
    bool is_own = false;
    LevelTransform placement;
    LevelTransform inverse;
  };

  /// The layer's voxels that fall in a block of the map.
  [[nodiscard]] BlockState shareOf(const Layer& layer, const Index3& block) const;
  /// Marks the blocks of the map that a block of the submap falls in.
  void touch(int submap, const Index3& block);
  void repaint(BlockId id, int discoverer);

  OccupancyMap& map_;
  Grid grid_;
  std::deque<Layer> layers_;
  /// By block id of the map: the layers that have ever fallen in it, from the top down.
  std::vector<std::vector<int>> stacks_;
  std::vector<std::uint8_t> is_touched_;
  std::vector<BlockId> touched_;
};

}  // namespace racer
