#include "sim/referee/unseen.hpp"

#include <algorithm>

#include "scenes/coordinates_text.hpp"
#include "scenes/world/world_voxels.hpp"

namespace racer {
namespace {

constexpr std::size_t kMostRegions = 5;
/// Of the largest region: smaller ones are not worth a mention.
constexpr double kLeastShare = 0.02;
/// Beyond the clearance, in metres: a drone that gets this near could have looked.
constexpr double kWithinSight = 0.5;

/// Regions are on the world's grid, and maps on the box's.
Index3 inBox(const Index3& voxel) { return voxel - Index3::Constant(kBlockSide); }

/// The member that is nearest to the mean, which may itself lie in a wall.
Index3 middleOf(const VoxelSet& region) {
  Vec3 mean = Vec3::Zero();
  region.forEach([&](const Index3& voxel) { mean += voxel.cast<double>(); });
  mean /= static_cast<double>(region.count());
  Index3 middle = Index3::Zero();
  double nearest = kUnlimited;
  region.forEach([&](const Index3& voxel) {
    const double distance = (voxel.cast<double>() - mean).squaredNorm();
    if (distance < nearest) std::tie(nearest, middle) = std::pair(distance, voxel);
  });
  return middle;
}

class Inquiry {
 public:
  explicit Inquiry(const UnseenQuery& query) : query_(query), within_sight_(spaceWithinSight()) {}

  [[nodiscard]] Warning reasonFor(const VoxelSet& region) const {
    if (2 * VoxelSet(region).intersect(within_sight_).count() < region.count()) {
      return {"too_narrow", "no way to it is the " + formatNumber(2 * query_.clearance) +
                                " m wide and high that drones plan with; see paths.clearance"};
    }
    if (query_.witnesses.empty()) {
      return {"no_drone_left", "every drone had failed, or had turned back for its battery"};
    }
    if (!query_.all_finished) return {"cut_short", "the run ended before the drones had finished"};
    if (anyDrone([&](const Witness& drone) { return holdsAsKnown(drone.belief.map, region); })) {
      return {"mapped_wrongly", "a drone's map holds it as known, as noise and drift can cause"};
    }
    const VoxelSet border = region.nearCentres(1);
    if (anyFrontier(border, [](const Witness& drone, const Cluster& cluster) {
          return drone.belief.hasDropped(cluster, drone.now);
        })) {
      return {"gave_up", "the drones found no path or no viewpoint that showed more of it"};
    }
    if (anyFrontier(border, [](const Witness& drone, const Cluster& cluster) {
          return drone.belief.worth.isWrittenOff(cluster);
        })) {
      return {"barren", "the drones had looked there for long, and found little"};
    }
    if (anyDrone([](const Witness& drone) { return drone.belief.worth.isExplored(); })) {
      return {"thorough_enough",
              "by their own maps, the drones had seen the share that frontiers.thoroughness asks"};
    }
    if (query_.starts.size() > 1 &&
        anyFrontier(border, [](const Witness& drone, const Cluster& cluster) {
          return drone.belief.isLive(cluster, drone.now);
        })) {
      return {"left_to_teammate", "a drone left it to a teammate; see --finish"};
    }
    return {"not_worth_it", "no opening to it seemed worth the flight; see frontiers.thoroughness"};
  }

 private:
  [[nodiscard]] VoxelSet spaceWithinSight() const {
    const Grid& grid = query_.world.grid();
    // A start may be nearer to a wall than a path is.
    const Vec3 slack = Vec3::Constant(query_.clearance);
    std::vector<Index3> seeds;
    for (const Viewpoint& start : query_.starts) {
      forEachIndex(grid.voxelsIn({start.position - slack, start.position + slack}),
                   [&](const Index3& voxel) { seeds.push_back(voxel); });
    }
    const double reach = (query_.clearance + kWithinSight) / grid.voxelSize();
    return clearSpace(query_.world, query_.clearance)
        .connectedTo(seeds)
        .nearCentres(std::min<double>(reach, VoxelSet::kMaxShift));
  }

  static bool holdsAsKnown(const OccupancyMap& map, const VoxelSet& region) {
    std::int64_t known = 0;
    forEachIndex(map.grid().allBlocks(), [&](const Index3& block) {
      const BlockMask voxels = region.block(block + Index3::Ones());
      const BlockState& state = map.block(map.grid().blockId(block));
      for (int z = 0; z < kBlockSide; ++z) {
        known += std::popcount(voxels[z] & (state.free[z] | state.occupied[z]));
      }
    });
    return 2 * known > region.count();
  }

  template <class Predicate>
  [[nodiscard]] bool anyDrone(Predicate holds) const {
    return std::ranges::any_of(query_.witnesses, holds);
  }

  template <class Predicate>
  [[nodiscard]] bool anyFrontier(const VoxelSet& border, Predicate holds) const {
    const auto in_border = [&](const FrontierSample& sample) {
      return border.contains(sample.voxel + Index3::Constant(kBlockSide));
    };
    return anyDrone([&](const Witness& drone) {
      return std::ranges::any_of(drone.belief.frontiers.clusters(), [&](const auto& entry) {
        return std::ranges::any_of(entry.second.samples, in_border) && holds(drone, entry.second);
      });
    });
  }

  const UnseenQuery& query_;
  VoxelSet within_sight_;
};

}  // namespace

std::vector<UnseenRegion> largestUnseen(const UnseenQuery& query) {
  const Grid& grid = query.world.boxGrid();
  VoxelSet unseen(query.world.grid().size());
  for (BlockId id = 0; id < grid.blockCount(); ++id) {
    unseen.insertBlock(grid.blockAt(id) + Index3::Ones(), query.coverage.unseen()[id]);
  }
  const Inquiry inquiry(query);
  std::vector<UnseenRegion> regions;
  for (const auto& [seed, size] : unseen.largestParts(kMostRegions)) {
    const double volume = static_cast<double>(size) * square(grid.voxelSize()) * grid.voxelSize();
    if (!regions.empty() && volume < kLeastShare * regions.front().volume_m3) break;
    const VoxelSet region = unseen.connectedTo({&seed, 1});
    regions.push_back({std::round(1000 * volume) / 1000,
                       roundedToMillimetres(grid.centreOf(inBox(middleOf(region)))),
                       inquiry.reasonFor(region)});
  }
  return regions;
}

}  // namespace racer
