#pragma once

#include "core/sensors/field_of_view.hpp"
#include "planning/zones/zones.hpp"

namespace racer {

/// The ways through the whole box, with a node for each part of a zone. Storeys and shafts are
/// like any other neighbours, but a way into unknown space is no steeper than the sensor's view.
class ZoneGraph {
 public:
  static constexpr int kNone = -1;

  /// The cells of one zone whose hidden space is to be seen from one node.
  struct Cache {
    int node = kNone;
    int zone = 0;
    /// Cubic metres, and their sum with the cells' indices as weights.
    double hidden = 0.0;
    Vec3 moment = Vec3::Zero();
    std::vector<Index3> cells{};
  };
  struct Edge {
    int to = 0;
    /// Metres, and the further metres if the other node is wholly unknown.
    float length = 0.0F;
    float blind_toll = 0.0F;
    /// The first place to head for: a narrow door, or else the other hub. And the metres from
    /// there to that hub.
    Eigen::Vector3f via;
    float beyond = 0.0F;
    /// The axis of the one face that it crosses, or -1. Those that cross one come first.
    int axis = -1;
  };
  /// One that is out of use has no edges, and no cell leads to it.
  struct Node {
    Vec3 hub = Vec3::Zero();
    Index3 zone = Index3::Zero();
    /// Voxels of its open cells.
    int unknown = 0;
    int free = 0;
    /// The cubic metres to be seen from it, and their middle.
    double hidden = 0.0;
    Vec3 hidden_middle = Vec3::Zero();
    /// In the order of their zones.
    std::vector<const Cache*> caches;
    std::vector<Edge> edges;
  };

  ZoneGraph(CellMap& cells, const Index3& zone_counts, const FieldOfView& view,
            double unknown_toll);
  /// Nodes point into its caches.
  ZoneGraph(const ZoneGraph&) = delete;
  ZoneGraph& operator=(const ZoneGraph&) = delete;

  /// Brings the cells up to date too. Near a change, a number may pass to another node.
  void update();

  [[nodiscard]] const CellMap& cells() const { return cells_; }
  [[nodiscard]] const Zones& zones() const { return zones_; }
  [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }
  [[nodiscard]] const Node& node(int node) const { return nodes_[node]; }
  [[nodiscard]] std::span<const Edge> edgesOf(int node) const { return nodes_[node].edges; }
  [[nodiscard]] float unknownShareOf(int node) const { return unknown_shares_[node]; }
  [[nodiscard]] float tollOf(const Edge& edge) const {
    return edge.blind_toll * unknown_shares_[edge.to];
  }
  /// The metres of flight that it takes to see so far up, or down if it is negative.
  [[nodiscard]] double glideFor(double rise) const {
    return rise > 0.0 ? rise / slope_up_ : -rise / slope_down_;
  }
  [[nodiscard]] int nodeOf(const Index3& cell) const {
    const int part = zones_.partOf(cell);
    return part == Zones::kNoPart ? kNone : nodeOfPart(zones_.indexOf(zones_.zoneOf(cell)), part);
  }
  /// Of the place's cell, or else of the nearest open cell beside it.
  [[nodiscard]] int nodeNear(const Vec3& place) const;

  /// Calls `visit(Index3)` for the cells whose hidden space is to be seen from the node.
  template <class Visitor>
  void forEachHiddenCell(int node, Visitor&& visit) const {
    for (const Cache* cache : nodes_[node].caches) {
      for (const Index3& cell : cache->cells) visit(cell);
    }
  }

 private:
  /// A zone's first part has the zone's own number.
  [[nodiscard]] int nodeOfPart(int zone, int part) const {
    return part == 0 ? zone : further_nodes_[zone][part - 1];
  }
  void renumber(const Index3& zone);
  void countContents(const Index3& zone);
  [[nodiscard]] int hostOf(const Index3& place, const CellMap::Cell& cell) const;
  void dropCaches(const Index3& zone);
  void handOutCaches(const Index3& zone);
  void sumCaches(Node& node) const;
  void addDoors(const Index3& zone);
  void addDiagonals(int node);
  void addEdge(int from, int to, const Zones::Door* door);

  CellMap& cells_;
  Zones zones_;
  double slope_up_;
  double slope_down_;
  double unknown_toll_;
  std::vector<Node> nodes_;
  std::vector<float> unknown_shares_;
  std::vector<int> spare_nodes_;
  /// Both by zone.
  std::vector<std::vector<int>> further_nodes_;
  std::vector<std::vector<Cache>> caches_;
  /// The nodes that have lost or gained a cache in this update.
  std::vector<int> hosts_;
  std::vector<int> two_steps_;
};

}  // namespace racer
