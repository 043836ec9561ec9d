#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry.hpp"

namespace racer {

inline constexpr std::uintmax_t kMaxMapMebibytes = 2048;
inline constexpr std::size_t kMaxPoints = 100'000'000;
inline constexpr std::size_t kMaxTriangles = 20'000'000;

enum class UpAxis : std::uint8_t { kX, kY, kZ };

using PointCloud = std::vector<Vec3>;
/// Counter-clockwise from outside the solid.
using Triangle = std::array<Vec3, 3>;

/// The cells of an occupancy map. All other space is unknown.
struct OccupancyCells {
  /// In a frame that is turned by `yaw` and then moved to `origin`.
  std::vector<Box> occupied;
  std::vector<Box> free;
  Vec3 origin = Vec3::Zero();
  double yaw = 0.0;
  /// The occupied voxels or pixels at the file's resolution.
  std::uint64_t occupied_count = 0;
  /// A floor plan's cells are flat, and stand for every height.
  bool extruded = false;

  /// The corners of a cell's underside, in the map's frame.
  [[nodiscard]] std::array<Vec3, 4> footprint(const Box& cell) const;
  [[nodiscard]] Box boundsOf(std::span<const Box> cells) const;
};

/// What a map file holds, whatever its format. Every coordinate is finite.
struct MapContents {
  PointCloud points{};
  std::vector<Triangle> triangles{};
  OccupancyCells cells{};
  /// As the file or its format states it.
  UpAxis up = UpAxis::kZ;

  /// Of the obstacles.
  [[nodiscard]] Box bounds() const;
  /// Adds a flat face, convex or not, as triangles. Throws InputError if there are too many.
  void addFace(std::span<const Vec3> corners);
  /// Makes z the up axis, and multiplies all lengths by `scale`.
  void standUpright(double scale);
};

}  // namespace racer
