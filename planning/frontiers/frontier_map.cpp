#include "planning/frontiers/frontier_map.hpp"

#include <algorithm>
#include <utility>

#include "planning/frontiers/cluster_split.hpp"
#include "planning/frontiers/frontier_voxels.hpp"
#include "planning/frontiers/line_of_sight.hpp"

namespace racer {
namespace {

/// The space behind a cluster may be seen from another side, so it is measured again this often.
constexpr std::uint32_t kUpdatesPerAppraisal = 16;
/// Of the clearance: half the side of a cube that fits wherever a drone does, in an upright gap.
constexpr double kCubeInClearance = 0.7;
/// For each axis, the corners of a block on its upper side.
constexpr std::array<unsigned, 3> kUpperCorners = {0xAA, 0xCC, 0xF0};

/// A voxel from the middle of the patch, so that samples do not all lean to one corner.
FrontierSample sampleOf(const Index3& octant, std::uint64_t voxels) {
  const int weight = std::popcount(voxels);
  for (int skipped = 0; skipped < weight / 2; ++skipped) voxels &= voxels - 1;
  return {voxelOfOctantBit(octant, std::countr_zero(voxels)), weight};
}

}  // namespace

FrontierParams scaledToBox(FrontierParams params, const Box& box) {
  constexpr double kSmallBox = 100.0;
  params = checked(params);
  const double share = params.scale_to_box ? std::min(1.0, box.volume() / kSmallBox) : 1.0;
  params.min_volume *= share;
  params.pocket_volume *= share;
  for (int* voxels : {&params.min_voxels, &params.min_pocket_voxels}) {
    *voxels = static_cast<int>(std::ceil(*voxels * math::cbrt(square(share))));
  }
  return params;
}

FrontierMap::FrontierMap(const OccupancyMap& map, PursuitLog& pursuits, const VisitWorth& worth,
                         const FrontierParams& params)
    : map_(map),
      pursuits_(pursuits),
      worth_(worth),
      params_(scaledToBox(params, map.grid().bounds())),
      stale_(map.grid().blockCount()),
      first_patch_(map.grid().blockCount(), -1),
      loose_(map.grid().blockCount()),
      gauge_(map) {}

void FrontierMap::invalidate(std::span<const BlockChange> changes) {
  const Grid& grid = map_.grid();
  const Index3& size = grid.sizeInBlocks();
  for (const BlockChange& change : changes) {
    stale_[change.id] = 1;
    for (int axis = 0; axis < 3; ++axis) {
      const BlockId stride = grid.blockId(Index3::Unit(axis));
      if (change.block[axis] > 0) stale_[change.id - stride] = 1;
      if (change.block[axis] + 1 < size[axis]) stale_[change.id + stride] = 1;
    }
  }
}

void FrontierMap::update(std::span<const Box> regions) {
  const Grid& grid = map_.grid();
  const Vec3 margin = Vec3::Constant(params_.max_radius);
  for (const Box& region : regions) {
    const IndexBox voxels = grid.voxelsIn({region.min() - margin, region.max() + margin});
    forEachIndex({blockOf(voxels.min()), blockOf(voxels.max())}, [&](const Index3& block) {
      const BlockId id = grid.blockId(block);
      if (std::exchange(stale_[id], 0) != 0) rescan(block, id);
    });
  }
  ++updates_;
  dissolveShrunken(regions);
  for (const Index3& seed : seeds_) addClusters(collectConnected(seed));
  for (const Index3& octant : ignored_) loosen(octant);
  seeds_.clear();
  ignored_.clear();
  pursuits_.forgetRetired();
}

void FrontierMap::reconsiderIgnored() {
  const Grid& grid = map_.grid();
  for (BlockId id = 0; id < grid.blockCount(); ++id) {
    for (unsigned corners = loose_[id]; corners != 0; corners &= corners - 1)
      seeds_.push_back(octantAt(grid.blockAt(id), std::countr_zero(corners)));
  }
}

void FrontierMap::rescan(const Index3& block, BlockId id) {
  const BlockMask frontier = frontierVoxels(map_, block);
  if (first_patch_[id] < 0) {
    if (!anyBit(frontier)) return;
    first_patch_[id] = static_cast<std::int32_t>(patches_.size());
    patches_.resize(patches_.size() + kOctantsPerBlock);
  }
  for (int corner = 0; corner < kOctantsPerBlock; ++corner) {
    Patch& patch = patches_[first_patch_[id] + corner];
    const std::uint64_t voxels = octantBits(frontier, corner);
    if (voxels == patch.voxels) continue;
    if (patch.cluster != kNoCluster) dissolve(patch.cluster);
    patch.voxels = voxels;
    loose_[id] &= ~(1U << corner);
    if (voxels == 0) continue;
    seeds_.push_back(octantAt(block, corner));
    loosen(seeds_.back());
  }
}

void FrontierMap::dissolveShrunken(std::span<const Box> regions) {
  std::vector<std::int64_t> shrunken;
  for (auto& [id, cluster] : clusters_) {
    if (updates_ - cluster.appraised_in < kUpdatesPerAppraisal) continue;
    const Vec3& centroid = cluster.centroid;
    const auto holds_it = [&](const Box& region) { return region.contains(centroid); };
    if (std::ranges::any_of(regions, holds_it) && !appraise(cluster)) shrunken.push_back(id);
  }
  for (const std::int64_t id : shrunken) dissolve(id);
}

void FrontierMap::dissolve(std::int64_t cluster) {
  for (const FrontierSample& sample : clusters_.at(cluster).samples) {
    seeds_.push_back(octantOf(sample.voxel));
    patchAt(seeds_.back()).cluster = kNoCluster;
    loosen(seeds_.back());
  }
  pursuits_.retire(clusters_.extract(cluster).mapped());
}

void FrontierMap::loosen(const Index3& octant) {
  loose_[map_.grid().blockId(blockOfOctant(octant))] |= 1U << cornerOf(octant);
}

/// Floods over touching loose patches. An octant's neighbours lie in eight blocks.
std::vector<FrontierSample> FrontierMap::collectConnected(const Index3& seed) {
  const Grid& grid = map_.grid();
  std::vector<FrontierSample> samples;
  const auto collect = [&](const Index3& block, unsigned corners) {
    if (!grid.containsBlock(block)) return;
    std::uint8_t& loose = loose_[grid.blockId(block)];
    corners &= loose;
    loose &= ~corners;
    for (; corners != 0; corners &= corners - 1) {
      const Index3 octant = octantAt(block, std::countr_zero(corners));
      samples.push_back(sampleOf(octant, patchAt(octant).voxels));
    }
  };
  collect(blockOfOctant(seed), 1U << cornerOf(seed));
  for (std::size_t next = 0; next < samples.size();) {
    const Index3 octant = octantOf(samples[next++].voxel);
    for (int across = 0; across < kOctantsPerBlock; ++across) {
      Index3 block = blockOfOctant(octant);
      unsigned corners = 0xFF;
      for (int axis = 0; axis < 3; ++axis) {
        if (((across >> axis) & 1) == 0) continue;
        const bool upper = (octant[axis] & 1) != 0;
        block[axis] += upper ? 1 : -1;
        corners &= upper ? ~kUpperCorners[axis] : kUpperCorners[axis];
      }
      collect(block, corners);
    }
  }
  return samples;
}

void FrontierMap::addClusters(std::vector<FrontierSample> samples) {
  if (samples.empty()) return;
  for (Cluster& cluster : splitIntoClusters(std::move(samples), map_.grid(), params_.max_radius)) {
    if (cluster.voxel_count < params_.min_voxels || !appraise(cluster)) {
      for (const FrontierSample& sample : cluster.samples)
        ignored_.push_back(octantOf(sample.voxel));
      continue;
    }
    cluster.id = ++last_id_;
    pursuits_.admit(cluster);
    for (const FrontierSample& sample : cluster.samples) {
      patchAt(octantOf(sample.voxel)).cluster = last_id_;
    }
    clusters_.emplace_hint(clusters_.end(), last_id_, std::move(cluster));
  }
}

bool FrontierMap::appraise(Cluster& cluster) {
  if (!worth_.mayBeWorthwhile(worth_.gainOf(cluster.voxel_count, kUnlimited, true))) return false;
  const double open_volume = std::max(params_.min_volume, 2.0 * params_.pocket_volume);
  const double volume = gauge_.volumeBehind(cluster, worth_.space(), open_volume);
  cluster.appraised_in = updates_;
  cluster.openness = std::min(1.0, volume / open_volume);
  cluster.is_pocket = volume < params_.pocket_volume;
  cluster.gain = worth_.gainOf(cluster.voxel_count, volume, volume >= open_volume);
  if (!cluster.is_pocket && isSlit(cluster)) cluster.gain = 0.0;
  return worth_.mayBeWorthwhile(cluster.gain) && volume >= params_.min_volume &&
         (!cluster.is_pocket || cluster.voxel_count >= params_.min_pocket_voxels);
}

bool FrontierMap::isSlit(const Cluster& cluster) {
  const int reach =
      static_cast<int>(kCubeInClearance * worth_.clearance() / map_.grid().voxelSize());
  for (const FrontierSample& sample : cluster.samples) {
    const Index3 octant = octantOf(sample.voxel);
    for (std::uint64_t bits = patchAt(octant).voxels; bits != 0; bits &= bits - 1) {
      if (!hasObstacleNear(map_, voxelOfOctantBit(octant, std::countr_zero(bits)), reach))
        return false;
    }
  }
  return true;
}

FrontierMap::Patch& FrontierMap::patchAt(const Index3& octant) {
  return patches_[first_patch_[map_.grid().blockId(blockOfOctant(octant))] + cornerOf(octant)];
}

}  // namespace racer
