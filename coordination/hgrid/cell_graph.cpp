#include "coordination/hgrid/cell_graph.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace racer {
namespace {

/// Opposite directions are neighbours in this list.
constexpr std::array<std::array<int, 3>, 10> kDirections = {{{1, 0, 0},
                                                             {-1, 0, 0},
                                                             {0, 1, 0},
                                                             {0, -1, 0},
                                                             {1, 1, 0},
                                                             {-1, -1, 0},
                                                             {1, -1, 0},
                                                             {-1, 1, 0},
                                                             {0, 0, 1},
                                                             {0, 0, -1}}};
/// A search from a cell settles at most this many leaves. Tours seldom join cells further apart, so
/// for them the length is a guess, and the cost of a search does not grow with the box.
constexpr int kMostLeavesFromCell = 40;
constexpr double kGuessedStretch = 1.1;

}  // namespace

CellGraph::CellGraph(const OccupancyMap& map, Hgrid& hgrid)
    : map_(map),
      hgrid_(hgrid),
      layout_(hgrid.layout()),
      search_(map),
      nodes_(layout_.count()),
      visits_(layout_.count()) {
  for (int leaf = 0; leaf < layout_.count(); ++leaf) {
    for (int direction = 0; direction < kEdgesPerNode; ++direction) {
      const Index3 neighbour = layout_.leafAt(leaf) + Index3(kDirections[direction].data());
      if (layout_.all().contains(neighbour)) {
        nodes_[leaf].edges[direction].to = layout_.idOf(neighbour);
      }
    }
  }
}

std::vector<double> CellGraph::distancesFromCell(const Vec3& centroid,
                                                 std::span<const Vec3> targets) {
  const int leaf = layout_.idOf(layout_.leafOf(centroid));
  if (leaf != source_leaf_) {
    beginSearch(leaf, kMostLeavesFromCell);
    reach(leaf, 0.0F);
  }
  return distancesTo(targets, centroid, octantCentre(map_.grid(), node(leaf).anchor));
}

std::vector<double> CellGraph::distancesFromDrone(const Vec3& position,
                                                  std::span<const Vec3> targets) {
  const Grid& grid = map_.grid();
  const Index3 octant =
      octantOf(grid.voxelAt(position).cwiseMax(0).cwiseMin(grid.allVoxels().max()));
  const int leaf = layout_.idOf(layout_.leafOfOctant(octant));
  beginSearch(-1, layout_.count() + 1);
  reach(leaf, static_cast<float>(localLength(octant, leaf)));
  for (const Edge& edge : nodes_[leaf].edges) {
    if (edge.to >= 0) reach(edge.to, static_cast<float>(localLength(octant, edge.to)));
  }
  return distancesTo(targets, position, octantCentre(grid, octant));
}

const CellGraph::Node& CellGraph::node(int leaf) {
  Node& node = nodes_[leaf];
  if (node.leaf_revision == hgrid_.revision(leaf)) return node;
  const Index3 anchor = chooseAnchor(leaf);
  if (anchor != node.anchor) ++node.version;
  node.anchor = anchor;
  node.leaf_revision = hgrid_.revision(leaf);
  return node;
}

/// The open octant nearest to the unknown centroid. In a nearly known leaf it must have been seen,
/// because what is left unknown there is often the inside of an obstacle.
Index3 CellGraph::chooseAnchor(int leaf) {
  const Grid& grid = map_.grid();
  const IndexBox leaf_box(layout_.leafAt(leaf));
  const IndexBox octants = layout_.octantsOf(leaf_box);
  const bool nearly_known = hgrid_.isNearlyKnown(leaf);
  const auto is_open = [&](const Index3& octant) {
    if (search_.isBlocked(octant)) return false;
    const BlockMask& free = map_.block(grid.blockId(blockOfOctant(octant))).free;
    return !nearly_known || octantBits(free, cornerOf(octant)) != 0;
  };
  const Vec3 wanted =
      nearly_known ? layout_.boundsOf(leaf_box).center() : hgrid_.count(leaf).centroid;
  Index3 middle = octantOf(grid.voxelAt(wanted)).cwiseMax(octants.min()).cwiseMin(octants.max());
  if (is_open(middle)) return middle;
  Index3 best = middle;
  int least = std::numeric_limits<int>::max();
  forEachIndex(octants, [&](const Index3& octant) {
    const int distance = (octant - middle).squaredNorm();
    if (distance >= least || !is_open(octant)) return;
    least = distance;
    best = octant;
  });
  return best;
}

float CellGraph::edgeLength(int leaf, int direction) {
  Edge& edge = nodes_[leaf].edges[direction];
  std::uint32_t version = node(leaf).version + node(edge.to).version;
  if (const auto& [x, y, z] = kDirections[direction]; x != 0 && y != 0) {
    // A diagonal way leads through the other two leaves at the corner.
    version += nodes_[leaf + layout_.idOf({x, 0, 0})].obstacle_revision +
               nodes_[leaf + layout_.idOf({0, y, 0})].obstacle_revision;
  }
  if (edge.searched_at == version) return edge.length;
  // Always in the same direction, so that the length does not depend on who asks first.
  const auto [first, second] = std::minmax(leaf, edge.to);
  edge.length = static_cast<float>(localLength(nodes_[first].anchor, second));
  edge.searched_at = version;
  nodes_[edge.to].edges[direction ^ 1] = {leaf, edge.length, version};
  return edge.length;
}

double CellGraph::localLength(const Index3& from_octant, int to_leaf) {
  const IndexBox leaves =
      IndexBox(layout_.leafOfOctant(from_octant)).extend(layout_.leafAt(to_leaf));
  return search_.length(from_octant, node(to_leaf).anchor, layout_.octantsOf(leaves));
}

void CellGraph::beginSearch(int source_leaf, int most_leaves) {
  ++searches_;
  source_leaf_ = source_leaf;
  leaves_left_ = most_leaves;
  horizon_ = kUnlimited;
  open_.clear();
}

void CellGraph::reach(int leaf, float cost) {
  Visit& visit = visits_[leaf];
  if (std::isinf(cost) || (visit.search == searches_ && visit.cost <= cost)) return;
  visit = {searches_, cost, false};
  open_.push(cost, leaf);
}

bool CellGraph::isSettled(int leaf) const {
  return visits_[leaf].search == searches_ && visits_[leaf].settled;
}

/// Dijkstra's algorithm, from where it last stopped.
void CellGraph::settle(int target_leaf) {
  while (leaves_left_ > 0 && !open_.empty() && !isSettled(target_leaf)) {
    const int leaf = open_.pop();
    Visit& visit = visits_[leaf];
    if (std::exchange(visit.settled, true)) continue;
    if (--leaves_left_ == 0) {
      horizon_ = visit.cost;
      return;
    }
    for (int direction = 0; direction < kEdgesPerNode; ++direction) {
      const int next = nodes_[leaf].edges[direction].to;
      if (next >= 0 && !isSettled(next)) reach(next, visit.cost + edgeLength(leaf, direction));
    }
  }
}

std::vector<double> CellGraph::distancesTo(std::span<const Vec3> targets, const Vec3& source,
                                           const Vec3& source_anchor) {
  std::vector<double> distances;
  distances.reserve(targets.size());
  for (const Vec3& target : targets) {
    const int leaf = layout_.idOf(layout_.leafOf(target));
    settle(leaf);
    const double straight = (target - source).norm();
    if (visits_[leaf].search != searches_) {
      distances.push_back(std::max(horizon_, kGuessedStretch * straight));
      continue;
    }
    const Vec3 anchor = octantCentre(map_.grid(), node(leaf).anchor);
    distances.push_back(straight +
                        std::max(0.0, visits_[leaf].cost - (anchor - source_anchor).norm()));
  }
  return distances;
}

}  // namespace racer
