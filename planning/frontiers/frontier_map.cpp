#include "planning/frontiers/frontier_map.hpp"

#include <algorithm>
#include <utility>

#include "planning/frontiers/cluster_split.hpp"
#include "planning/frontiers/frontier_voxels.hpp"
#include "planning/frontiers/unknown_pocket.hpp"

namespace racer {
namespace {

/// A voxel from the middle of the patch, so that samples do not all lean to one corner.
FrontierSample sampleOf(const Index3& octant, std::uint64_t voxels) {
  const int weight = std::popcount(voxels);
  for (int skipped = 0; skipped < weight / 2; ++skipped) voxels &= voxels - 1;
  return {voxelOfOctantBit(octant, std::countr_zero(voxels)), weight};
}

}  // namespace

FrontierMap::FrontierMap(const OccupancyMap& map, const FrontierParams& params)
    : map_(map),
      params_(checked(params)),
      stale_(map.grid().blockCount()),
      first_patch_(map.grid().blockCount(), -1) {}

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
  for (const Index3& seed : seeds_) addClusters(collectConnected(seed));
  seeds_.clear();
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
    seeds_.push_back(octantAt(block, corner));
  }
}

void FrontierMap::dissolve(std::int64_t cluster) {
  for (const FrontierSample& sample : clusters_.at(cluster).samples) {
    seeds_.push_back(octantOf(sample.voxel));
    patchAt(seeds_.back())->cluster = kNoCluster;
  }
  clusters_.erase(cluster);
}

/// Floods over touching patches that belong to no cluster.
std::vector<FrontierSample> FrontierMap::collectConnected(const Index3& seed) {
  std::vector<FrontierSample> samples;
  const auto collect = [&](const Index3& octant) {
    Patch* patch = patchAt(octant);
    if (patch == nullptr || patch->voxels == 0 || patch->cluster != kNoCluster) return;
    if (std::exchange(patch->collected_in, updates_) == updates_) return;
    samples.push_back(sampleOf(octant, patch->voxels));
  };
  collect(seed);
  for (std::size_t next = 0; next < samples.size();) {
    forEachIndex(grown(IndexBox(octantOf(samples[next++].voxel)), 1), collect);
  }
  return samples;
}

void FrontierMap::addClusters(std::vector<FrontierSample> samples) {
  int voxel_count = 0;
  for (const FrontierSample& sample : samples) voxel_count += sample.weight;
  if (voxel_count < params_.min_voxels) return;
  for (Cluster& cluster : splitIntoClusters(std::move(samples), map_.grid(), params_.max_radius)) {
    if (!appraise(cluster)) continue;
    cluster.id = ++last_id_;
    for (const FrontierSample& sample : cluster.samples) {
      patchAt(octantOf(sample.voxel))->cluster = last_id_;
    }
    clusters_.emplace_hint(clusters_.end(), last_id_, std::move(cluster));
  }
}

bool FrontierMap::appraise(Cluster& cluster) const {
  const double open_volume = std::max(params_.min_volume, 2.0 * params_.pocket_volume);
  const double volume = unknownVolumeBehind(cluster, map_, open_volume);
  cluster.openness = std::min(1.0, volume / open_volume);
  cluster.is_pocket = volume < params_.pocket_volume;
  return volume >= params_.min_volume &&
         (!cluster.is_pocket || cluster.voxel_count >= params_.min_pocket_voxels);
}

FrontierMap::Patch* FrontierMap::patchAt(const Index3& octant) {
  const Index3 block = blockOfOctant(octant);
  if (!map_.grid().containsBlock(block)) return nullptr;
  const std::int32_t first = first_patch_[map_.grid().blockId(block)];
  return first < 0 ? nullptr : &patches_[first + cornerOf(octant)];
}

}  // namespace racer
