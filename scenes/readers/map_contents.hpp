#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry.hpp"
#include "scenes/remarks.hpp"

namespace racer {

inline constexpr std::uintmax_t kMaxMapMebibytes = 2048;
inline constexpr std::size_t kMaxPoints = 100'000'000;
inline constexpr std::size_t kMaxTriangles = 20'000'000;

/// Each throws InputError above its limit.
void checkPointCount(std::size_t count);
void checkTriangleCount(std::size_t count);

enum class UpAxis : std::uint8_t { kX, kY, kZ };

using PointCloud = std::vector<Vec3>;
/// Counter-clockwise from outside the solid.
using Triangle = std::array<Vec3, 3>;
struct TriangleRun {
  std::size_t first = 0;
  std::size_t count = 0;
};
/// Endless, and solid on the side that its normal points away from.
using Plane = Eigen::Hyperplane<double, 3>;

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
  std::vector<Plane> planes{};
  /// Runs of `triangles` that each bound a convex body, which is solid inside.
  std::vector<TriangleRun> convex_bodies{};
  /// As the file or its format states it.
  UpAxis stated_up = UpAxis::kZ;
  Remarks remarks{};

  /// Of the obstacles, apart from planes.
  [[nodiscard]] Box bounds() const;
  /// Adds a flat face, convex or not, as triangles. Throws InputError if there are too many.
  void addFace(std::span<const Vec3> corners);
  /// The same, after moving the corners. A mirrored face keeps its outside.
  void addFace(std::span<Vec3> corners, const Eigen::Affine3d& placement);
  /// Throws InputError if there are too many.
  void addPoints(std::span<const Vec3> more, const Eigen::Affine3d& placement);
  /// Turns `up` into z, and multiplies all lengths by `scale`.
  void standUpright(UpAxis up, double scale);
};

}  // namespace racer
