#pragma once

#include "planning/zones/region_params.hpp"
#include "planning/zones/zone_graph.hpp"

namespace racer {

/// Square metres: the cross-section of what the sensor sweeps as it flies through the box.
double swathOf(const FieldOfView& view, const Box& box);

/// How many times as broad a view the sensor has as its swath allows for. It is 1 for the paper's
/// camera, and more for one that is wider, or sees beyond its local range.
double breadthOf(const FieldOfView& view);
/// How many times as easily it sees open space. An all-round sensor does that in passing.
double easeOf(const FieldOfView& view, const RegionParams& params);

/// The space that a drone may be able to reach, cut into tiles and each tile into its connected
/// parts. No region spans a known wall or floor.
class Regions {
 public:
  static constexpr int kNone = -1;

  struct Region {
    /// Its node that is nearest to the middle of its hidden space.
    int anchor = 0;
    /// The cubic metres that it should reveal.
    double hidden = 0.0;
    std::vector<int> nodes;
  };
  /// What is known of the surroundings of a node.
  struct Setting {
    int region = kNone;
    /// Metres from the drone, as far as it may soon see.
    float distance = std::numeric_limits<float>::infinity();
    /// Metres from known free space, and the chance that a drone can get that deep.
    float depth = 0.0F;
    float hope = 0.0F;
    /// The share of the space around that is known.
    float known = 0.0F;
  };

  Regions(CellMap& cells, const FieldOfView& view, const RegionParams& params);

  /// Finds them afresh, for a drone at the first of `places` that has room.
  void survey(std::span<const Vec3> places);
  /// For the next survey. A huge box starts with tiles of many zones, and they shrink while few of
  /// its regions are worth a visit, as in rock.
  void fitTilesTo(int stops);

  /// The place that the last survey began at.
  [[nodiscard]] const Vec3& origin() const { return origin_; }
  [[nodiscard]] const ZoneGraph& graph() const { return graph_; }
  [[nodiscard]] const std::vector<Region>& all() const { return regions_; }
  /// Those of all regions.
  [[nodiscard]] std::span<const int> nodes() const { return nodes_; }
  /// Whether a drone could get at so many hidden cubic metres, if all unknown space is free.
  [[nodiscard]] bool mayHide(double volume) const;
  [[nodiscard]] const Setting& settingOf(int node) const { return settings_[node]; }
  [[nodiscard]] int regionAt(const Vec3& place) const;
  [[nodiscard]] const Vec3& placeOf(int region) const {
    return graph_.node(regions_[region].anchor).hub;
  }
  /// The rate, for each metre, at which the hope of free space fades with depth.
  [[nodiscard]] double fadeRate() const;

 private:
  struct Tiling {
    Index3 tiles;
    Index3 zones_per_tile;
  };
  static Tiling tilingOf(const CellMap& cells, const FieldOfView& view, const RegionParams& params);

  [[nodiscard]] Index3 tileOf(int node) const {
    return graph_.node(node).zone.array() / zones_per_tile_.array();
  }
  int findOrigin(std::span<const Vec3> places);
  void weighDepths(int origin);
  void floodFrom(int origin);
  void spreadKnowledge();
  void weigh(Region& region) const;

  RegionParams params_;
  double sight_;
  Tiling tiling_;
  /// At most those of the tiling.
  Index3 zones_per_tile_;
  ZoneGraph graph_;
  std::vector<Setting> settings_;
  std::vector<Region> regions_;
  Vec3 origin_ = Vec3::Zero();
  std::vector<int> nodes_;
};

}  // namespace racer
