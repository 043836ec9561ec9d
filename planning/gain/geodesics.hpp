#pragma once

#include "planning/gain/regions.hpp"

namespace racer {

/// The shortest ways through open cells, from each of many sources to every cell. Unknown cells
/// count a little longer. Raster scans measure a batch of sources at once, in vector registers.
class Geodesics {
 public:
  void measure(const Regions& regions, std::span<const int> sources);

  /// In columns; infinite if there is no way.
  [[nodiscard]] double length(int source, int cell) const {
    const int steps =
        steps_[source / kBatch * cell_count_ + cell][source / kLanes % 2][source % kLanes];
    return steps >= kFar ? kUnlimited : steps * (1.0 / kStraight);
  }

  static constexpr std::int16_t kStraight = 10;
  static constexpr std::int16_t kDiagonal = 14;
  static constexpr std::int16_t kUnknownToll = 2;

 private:
  static constexpr int kLanes = 8;
  /// Two vectors hide each other's latency.
  static constexpr int kBatch = 2 * kLanes;
  static constexpr std::int16_t kFar = 30000;
  using Lanes = std::int16_t __attribute__((vector_size(2 * kLanes)));
  using Batch = std::array<Lanes, 2>;

  struct OpenCell {
    int cell;
    std::int16_t toll;
  };

  /// Returns whether any way became shorter.
  static bool relax(Batch* steps, std::span<const OpenCell> cells, int along, int across);

  int cell_count_ = 0;
  std::vector<Batch> steps_;
  std::vector<OpenCell> forwards_;
  std::vector<OpenCell> backwards_;
};

}  // namespace racer
