#pragma once

#include <array>
#include <span>

#include "coordination/hgrid/hgrid.hpp"
#include "coordination/hgrid/optimistic_search.hpp"

namespace racer {

/// A length from the cell graph, or a long detour where the graph knows no way.
inline double lengthOrDetour(double graph_length, const Vec3& from, const Vec3& to) {
  constexpr double kUnknownDetour = 10.0;
  return std::isinf(graph_length) ? (to - from).norm() + kUnknownDetour : graph_length;
}

/// The sparse graph of Section V-B: a node in each leaf, and an edge to each neighbour that a local
/// search reaches. An edge is searched again when it is next used after one of its leaves changed.
class CellGraph {
 public:
  CellGraph(const OccupancyMap& map, Hgrid& hgrid);

  /// Call it whenever the hgrid is told of changes.
  void update(std::span<const BlockChange> changes) {
    for (const Index3& octant : search_.update(changes)) {
      Node& changed = nodes_[layout_.idOf(layout_.leafOfOctant(octant))];
      ++changed.obstacle_revision;
      ++changed.version;
    }
    source_leaf_ = -1;
  }

  /// Path lengths to `targets`, infinite where there is no way. A point is taken to have the
  /// detours of its leaf's node.
  std::vector<double> distancesFromCell(const Vec3& centroid, std::span<const Vec3> targets);
  /// A length that is always finite, for ordering work that is far apart.
  double roughLength(const Vec3& from, const Vec3& to) {
    return lengthOrDetour(distancesFromCell(from, {&to, 1}).front(), from, to);
  }
  /// As `distancesFromCell`, but from an exact position, which may lie across a wall from its
  /// leaf's node.
  std::vector<double> distancesFromDrone(const Vec3& position, std::span<const Vec3> targets);

 private:
  static constexpr int kEdgesPerNode = 10;

  struct Edge {
    int to = -1;
    float length = 0.0F;
    std::uint32_t searched_at = 0;
  };
  struct Node {
    Index3 anchor = Index3::Constant(-1);
    std::uint32_t leaf_revision = 0;
    std::uint32_t obstacle_revision = 0;
    /// Grows whenever the node's edges may have changed.
    std::uint32_t version = 0;
    std::array<Edge, kEdgesPerNode> edges;
  };
  struct Visit {
    std::uint32_t search = 0;
    float cost = 0.0F;
    bool settled = false;
  };

  const Node& node(int leaf);
  Index3 chooseAnchor(int leaf);
  float edgeLength(int leaf, int direction);
  double localLength(const Index3& from_octant, int to_leaf);
  void beginSearch(int source_leaf, int most_leaves);
  void reach(int leaf, float cost);
  [[nodiscard]] bool isSettled(int leaf) const;
  void settle(int target_leaf);
  std::vector<double> distancesTo(std::span<const Vec3> targets, const Vec3& source,
                                  const Vec3& source_anchor);

  const OccupancyMap& map_;
  Hgrid& hgrid_;
  const LeafLayout& layout_;
  OptimisticSearch search_;
  std::vector<Node> nodes_;
  std::vector<Visit> visits_;
  std::uint32_t searches_ = 0;
  OpenList open_;
  /// The next search from this leaf goes on with the last, as a tour asks for many lengths from one
  /// place.
  int source_leaf_ = -1;
  int leaves_left_ = 0;
  /// The least length of a way to a leaf that was not reached.
  double horizon_ = kUnlimited;
};

}  // namespace racer
