#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mapping/fusion/scan_view.hpp"
#include "scenes/world/world.hpp"

namespace racer {

/// Voxels of one block that a frame saw, and that were unseen before it.
struct Sighting {
  BlockId block = 0;
  BlockMask voxels{};
};

/// How much of the observable space the team's sensors have seen.
class Coverage {
 public:
  /// Part of the metric's definition, so it is no parameter: every method is judged alike.
  static constexpr double kMargin = 0.2;

  Coverage(const World& world, std::span<const Viewpoint> starts, double body_radius);

  /// Changes nothing here, so threads may call it at once, each with its own `view`.
  [[nodiscard]] std::vector<Sighting> sight(const DepthImage& image, const Pose& pose,
                                            ScanView& view) const;
  void add(std::span<const Sighting> sightings);

  /// From 0 to 1; 0 if nothing is observable.
  [[nodiscard]] double share() const;
  [[nodiscard]] double observableVolume() const;
  /// By the block ids of the world's `boxGrid()`.
  [[nodiscard]] std::span<const BlockMask> observable() const { return observable_; }
  [[nodiscard]] std::span<const BlockMask> unseen() const { return unseen_; }

 private:
  Grid grid_;
  std::vector<BlockMask> observable_;
  std::vector<BlockMask> unseen_;
  std::int64_t observable_voxels_ = 0;
  std::int64_t seen_voxels_ = 0;
};

}  // namespace racer
