#pragma once

#include <functional>
#include <span>

#include "coordination/hgrid/leaf_layout.hpp"
#include "mapping/grid/occupancy_map.hpp"

namespace racer {

struct HgridParams {
  double leaf_size = 3.0;
  double leaf_height = 2.2;
  int min_levels = 2;
  int top_cells_per_drone = 16;
  double split_known_share = 0.3;
  double min_unknown_share = 0.3;

  void declare(ParameterList& list) {
    list.add("leaf_size", leaf_size, "m", {1, 20}, "Width of the finest cells, near enough");
    list.add("leaf_height", leaf_height, "m", {1, 20}, "Height of the finest cells, near enough");
    list.add("min_levels", min_levels, "", {1, 8}, "Least number of levels (L)");
    list.add("top_cells_per_drone", top_cells_per_drone, "", {4, 1000},
             "Levels are added while the coarsest has more cells than this for each drone, "
             "counting at least four drones");
    list.add("split_known_share", split_known_share, "", {0, 1},
             "A cell is subdivided once this share of it is known (alpha_u)");
    list.add("min_unknown_share", min_unknown_share, "", {0.01, 1},
             "A finest cell with less unknown than this, and no frontier, is done (delta_u)");
  }
};

/// An entry of the paper's list L_act: a unit of work.
struct Cell {
  IndexBox leaves;
  int owner = 0;
  std::int64_t unknown = 0;
  /// Of the unknown voxels.
  Vec3 centroid = Vec3::Zero();
  bool holds_frontier = false;
};

/// The online decomposition of the unknown space (Algorithm 1). A cell `k` levels above the finest
/// spans 2^k leaves on each axis. A leaf is recounted when it is next read after a change.
class Hgrid {
 public:
  struct LeafCount {
    int unknown = 0;
    int volume = 0;
    /// Of the unknown voxels, or the leaf's middle if there are none.
    Vec3 centroid = Vec3::Zero();
  };
  /// What the map alone does not tell, by leaf id.
  struct Context {
    std::span<const int> owners;
    std::span<const std::uint8_t> holds_frontier;
    /// By drone: whose cells to list.
    std::span<const std::uint8_t> wanted;
  };

  Hgrid(const OccupancyMap& map, int team_size, const HgridParams& params);

  [[nodiscard]] const LeafLayout& layout() const { return layout_; }
  [[nodiscard]] const std::vector<IndexBox>& topCells() const { return top_cells_; }

  void invalidate(std::span<const BlockChange> changes);
  /// Grows with every change in the leaf.
  [[nodiscard]] std::uint32_t revision(int leaf) const { return revisions_[leaf].any; }

  [[nodiscard]] const LeafCount& count(int leaf) const;
  [[nodiscard]] bool isNearlyKnown(int leaf) const;

  /// The wanted drones' cells that still hold work. A cell with several owners is subdivided.
  [[nodiscard]] std::vector<Cell> activeCells(const Context& context) const;

 private:
  struct Revisions {
    std::uint32_t any = 1;
    std::uint32_t counted = 0;
  };

  void collect(const IndexBox& leaves, int side, const Context& context,
               std::vector<Cell>& cells) const;

  const OccupancyMap& map_;
  HgridParams params_;
  LeafLayout layout_;
  int top_side_;
  std::vector<IndexBox> top_cells_;
  mutable std::vector<Revisions> revisions_;
  mutable std::vector<LeafCount> counts_;
};

}  // namespace racer
