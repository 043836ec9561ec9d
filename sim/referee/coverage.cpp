#include "sim/referee/coverage.hpp"

#include "scenes/starts/floor_start.hpp"
#include "scenes/world/observable_space.hpp"

namespace racer {

Coverage::Coverage(const World& world, std::span<const Viewpoint> starts, double body_radius)
    : grid_(world.boxGrid()),
      observable_(
          observableSpace(world, airborneStarts(world, starts, body_radius), body_radius, kMargin)),
      unseen_(observable_) {
  for (const BlockMask& block : unseen_) observable_voxels_ += countBits(block);
}

std::vector<Sighting> Coverage::sight(const DepthImage& image, const Pose& pose,
                                      ScanView& view) const {
  std::vector<Sighting> sightings;
  view.set(grid_, image, pose);
  for (const Index3& block : view.blocks()) {
    const BlockId id = grid_.blockId(block);
    if (!anyBit(unseen_[id])) continue;
    const BlockMask voxels = view.seenThrough(block, unseen_[id]);
    if (anyBit(voxels)) sightings.push_back({id, voxels});
  }
  return sightings;
}

void Coverage::add(std::span<const Sighting> sightings) {
  for (const auto& [block, voxels] : sightings) {
    for (int z = 0; z < kBlockSide; ++z) {
      seen_voxels_ += std::popcount(unseen_[block][z] & voxels[z]);
      unseen_[block][z] &= ~voxels[z];
    }
  }
}

double Coverage::share() const {
  if (observable_voxels_ == 0) return 0.0;
  return static_cast<double>(seen_voxels_) / static_cast<double>(observable_voxels_);
}

double Coverage::observableVolume() const {
  const double per_metre = 1.0 / grid_.voxelSize();
  return static_cast<double>(observable_voxels_) / (square(per_metre) * per_metre);
}

}  // namespace racer
