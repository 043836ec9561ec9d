#pragma once

#include <optional>
#include <vector>

#include "core/voxel_set.hpp"
#include "scenes/scene.hpp"

namespace racer {

/// In levels of voxels: the first of its open space, and the one after the last.
struct Storey {
  int floor = 0;
  int ceiling = 0;
};

/// A scene that one view from above cannot show. All is on the world's `boxGrid()`.
struct TallSpace {
  /// The space to explore.
  VoxelSet open;
  /// From the lowest up. There is only one if little of the space lies above more of it.
  std::vector<Storey> storeys;
};

/// Empty for a flat scene.
std::optional<TallSpace> tallSpaceOf(const Scene& scene);

}  // namespace racer
