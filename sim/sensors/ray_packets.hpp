#pragma once

#include <array>

#include "core/sensors/lidar.hpp"
#include "sim/sensors/obstacle_boxes.hpp"

namespace racer {

/// The most rays in a packet, on any processor.
inline constexpr int kMaxPacket = ObstacleBoxes::kPadding;

using Float3 = std::array<float, 3>;

/// One frame's rays, in floats relative to the sensor. Vectors are along the world's axes.
struct RayFrame {
  int width = 0;
  int height = 0;
  /// `width`, rounded up to whole packets of the largest size.
  int stride = 0;

  /// The sensor's place in voxel units, split so that large worlds lose no precision. The fraction
  /// is never 0 or 1, so no voxel face passes through the sensor.
  Float3 voxel{};
  Float3 fraction{};
  float voxel_size = 0.0F;
  float range = 0.0F;

  /// A pixel's ray is the sum of its column's part and its row's, and so is its squared length.
  /// The column arrays are aligned and hold `stride` values.
  std::array<const float*, 3> column_rays{};
  std::array<const float*, 3> row_rays{};
  const float* column_squares = nullptr;
  const float* row_squares = nullptr;
  /// As in RayTable.
  const float* row_lengths = nullptr;

  /// For each pixel, 1 / depth of the nearest hit so far. Aligned, and all zero between frames.
  float* nearness = nullptr;
};

/// A point p ahead of a camera falls on column (p·across)/(p·forward) and row (p·down)/(p·forward),
/// where pixel centres are whole numbers.
struct PinholeAim {
  Float3 forward{};
  Float3 across{};
  Float3 down{};
};

/// A LiDAR's lattice, and the axes of its frame.
struct LatticeAim {
  RayLattice lattice;
  std::array<Float3, 3> axes{};
};

/// Casts the rays at the boxes from `first` up to `end`. The aim tells which rays may hit a box.
void castRays(const RayFrame& frame, const PinholeAim& aim, const ObstacleBoxes& boxes, int first,
              int end);
void castRays(const RayFrame& frame, const LatticeAim& aim, const ObstacleBoxes& boxes, int first,
              int end);

/// Whether every ray that could touch a box has already hit something nearer. The box is in metres
/// from the sensor.
bool isHidden(const RayFrame& frame, const LatticeAim& aim, const Eigen::AlignedBox3f& box);

/// Writes `width` × `height` depths, and clears the frame's nearness.
void takeDepths(const RayFrame& frame, float* depths);

}  // namespace racer
