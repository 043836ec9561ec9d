#pragma once

#include "experiments/outputs/storeys.hpp"
#include "experiments/outputs/svg_parts.hpp"

namespace racer::svg {

/// The pixels that a panel takes for its title.
inline constexpr double kNarrowestPanel = 160;

/// One view of a tall scene.
struct Panel {
  std::string title;
  Frame frame;
  /// It shows the levels of voxels from `low` to just under `high`.
  int low = 0;
  int high = 0;
};

/// Each storey from above, then the whole from two sides, in rows and all at one scale.
std::vector<Panel> panelsFor(const std::vector<Storey>& storeys, const Grid& grid);

}  // namespace racer::svg
