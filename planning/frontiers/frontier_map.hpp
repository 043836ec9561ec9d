#pragma once

#include <map>
#include <span>

#include "mapping/grid/occupancy_map.hpp"
#include "planning/frontiers/pocket_gauge.hpp"
#include "planning/frontiers/pursuit_log.hpp"
#include "planning/frontiers/visit_worth.hpp"
#include "planning/lattice.hpp"

namespace racer {

struct FrontierParams {
  double thoroughness = 0.98;
  int min_voxels = 1;
  double min_volume = 0.0;
  double pocket_volume = 4.2;
  int min_pocket_voxels = 1;
  bool scale_to_box = true;
  double max_radius = 2.0;

  void declare(ParameterList& list) {
    list.add("thoroughness", thoroughness, "", {0.5, 1},
             "The coverage to reach, by weighing each visit against its flight. At 1, every "
             "frontier is worth a visit");
    list.add("min_voxels", min_voxels, "voxels", {1, 10000}, "Smaller frontiers are ignored");
    list.add("min_volume", min_volume, "m^3", {0, 100},
             "Clusters with less unknown space behind them are ignored");
    list.add("pocket_volume", pocket_volume, "m^3", {0.1, 50},
             "A cluster with less unknown space behind it is a pocket");
    list.add("min_pocket_voxels", min_pocket_voxels, "voxels", {1, 10000},
             "Pockets with a smaller frontier are ignored");
    list.add("scale_to_box", scale_to_box,
             "The least sizes and pocket_volume shrink in a box under 100 m^3");
    list.add("max_radius", max_radius, "m", {0.5, 10},
             "A cluster is split while it reaches further than this from its centroid");
  }
};

/// In a small box, residual frontiers of the usual size would add up to much of the whole.
FrontierParams scaledToBox(FrontierParams params, const Box& box);

/// Incremental frontier detection (Algorithm 3). A change only marks its blocks: they are searched
/// when their region is next asked for, so a drone does not pay for its teammates' regions.
class FrontierMap {
 public:
  FrontierMap(const OccupancyMap& map, PursuitLog& pursuits, const VisitWorth& worth,
              const FrontierParams& params);

  void invalidate(std::span<const BlockChange> changes);

  /// Brings the clusters in and around the regions up to date. Pointers to clusters that have
  /// changed become invalid.
  void update(std::span<const Box> regions);

  /// The next update appraises the frontiers that were not worth a visit again.
  void reconsiderIgnored();

  /// By id. Those outside the regions last updated may be out of date.
  std::map<std::int64_t, Cluster>& clusters() { return clusters_; }
  [[nodiscard]] const std::map<std::int64_t, Cluster>& clusters() const { return clusters_; }

 private:
  static constexpr std::int64_t kNoCluster = 0;

  /// The frontier voxels of one octant.
  struct Patch {
    std::uint64_t voxels = 0;
    std::int64_t cluster = kNoCluster;
  };

  void rescan(const Index3& block, BlockId id);
  void dissolveShrunken(std::span<const Box> regions);
  void dissolve(std::int64_t cluster);
  void loosen(const Index3& octant);
  std::vector<FrontierSample> collectConnected(const Index3& seed);
  void addClusters(std::vector<FrontierSample> samples);
  /// Sets the openness, and returns whether the cluster is worth a flight.
  bool appraise(Cluster& cluster);
  /// No drone fits through it, so what lies behind is either the outside or has a better way in.
  bool isSlit(const Cluster& cluster);
  Patch& patchAt(const Index3& octant);

  const OccupancyMap& map_;
  PursuitLog& pursuits_;
  const VisitWorth& worth_;
  FrontierParams params_;
  std::vector<std::uint8_t> stale_;
  std::vector<std::int32_t> first_patch_;
  std::vector<Patch> patches_;
  /// A bit for each octant of a block whose patch is not empty and in no cluster.
  std::vector<std::uint8_t> loose_;
  std::vector<Index3> seeds_;
  std::vector<Index3> ignored_;
  PocketGauge gauge_;
  std::uint32_t updates_ = 0;
  std::map<std::int64_t, Cluster> clusters_;
  std::int64_t last_id_ = kNoCluster;
};

}  // namespace racer
