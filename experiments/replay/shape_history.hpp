#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/geometry.hpp"

namespace racer {

/// Something to draw: a number that its layer gives a meaning, and some points.
struct Shape {
  std::int64_t tag = 0;
  std::vector<Vec3> points{};
};

/// The shapes of one layer over time. A shape is stored once for as long as it stays the same.
class ShapeHistory {
 public:
  /// Points are kept as centimetres from `origin`.
  explicit ShapeHistory(const Vec3& origin) : origin_(origin) {}

  /// From this frame on, the layer holds just these.
  void show(int frame, std::span<const Shape> shapes);

  /// An array of `[from, until, tag, x, y, z...]`, with each point as the step from the one before,
  /// and an `until` of -1 for a shape that stays. The layer changes only on multiples of `stride`,
  /// and on `last_frame`. Of each shape, one point in `point_stride` is kept.
  [[nodiscard]] std::string json(int stride, int last_frame, int point_stride = 1) const;

 private:
  using Point = std::array<int, 3>;
  using Rounded = std::pair<std::int64_t, std::vector<Point>>;

  struct Life {
    int from = 0;
    std::optional<int> until;
    Rounded shape;
  };

  [[nodiscard]] Rounded rounded(const Shape& shape) const;

  Vec3 origin_;
  std::vector<Life> lives_;
  /// Indices into `lives_`.
  std::map<Rounded, std::size_t> shown_;
};

}  // namespace racer
