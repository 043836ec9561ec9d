#pragma once

#include "scenes/scene_loader.hpp"
#include "scenes/starts/floor_start.hpp"
#include "scenes/world/observable_space.hpp"
#include "scenes/world/world_voxels.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {

/// A generated world with its team, and where the team can fly.
struct FlownLayout {
  FlownLayout(const WorldSpec& spec, double voxel_size, int drones)
      : layout(layoutOf(*findPreset(spec.source), spec)),
        scene(makeScene(spec, loadWorld(spec, voxel_size), drones)),
        reached(reachedWith(0.35 + layout.extra_gap / 2)) {}

  [[nodiscard]] VoxelSet reachedWith(double clearance) const {
    const Index3 start = scene.world->grid().voxelAt(scene.starts.front().position);
    return clearSpace(*scene.world, clearance).connectedTo({&start, 1});
  }
  /// For a ball of the path search's clearance.
  [[nodiscard]] bool reaches(const Vec3& place) const {
    return reached.contains(scene.world->grid().voxelAt(place));
  }
  [[nodiscard]] bool isSolid(const Vec3& place) const {
    return scene.world->occupied(scene.world->grid().voxelAt(place));
  }
  /// Of the box's free voxels.
  [[nodiscard]] double observableShare() const {
    const std::vector<Viewpoint> starts = airborneStarts(*scene.world, scene.starts, kUsualRadius);
    double voxels = 0;
    for (const BlockMask& mask : observableSpace(*scene.world, starts, kUsualRadius, 0.2)) {
      voxels += countBits(mask);
    }
    return voxels / static_cast<double>(clearSpace(*scene.world, 0.0).count());
  }

  LayoutParams layout;
  Scene scene;
  VoxelSet reached;
};

}  // namespace racer
