#include "experiments/replay/shape_history.hpp"

#include <algorithm>
#include <utility>

namespace racer {

ShapeHistory::Rounded ShapeHistory::rounded(const Shape& shape) const {
  std::vector<Point> points(shape.points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      points[i][axis] =
          static_cast<int>(std::lround(100 * (shape.points[i][axis] - origin_[axis])));
    }
  }
  return {shape.tag, std::move(points)};
}

void ShapeHistory::show(int frame, std::span<const Shape> shapes) {
  std::map<Rounded, std::size_t> gone = std::exchange(shown_, {});
  for (const Shape& shape : shapes) {
    Rounded key = rounded(shape);
    if (auto kept = gone.extract(key)) {
      shown_.insert(std::move(kept));
    } else if (shown_.emplace(key, lives_.size()).second) {
      lives_.push_back({frame, std::nullopt, std::move(key)});
    }
  }
  for (const auto& [key, life] : gone) lives_[life].until = frame;
}

std::string ShapeHistory::json(int stride, int last_frame, int point_stride) const {
  const auto next_change = [&](int frame) {
    return std::min((frame + stride - 1) / stride * stride, last_frame);
  };
  std::string json;
  for (const Life& life : lives_) {
    const int from = next_change(life.from);
    const int until = life.until ? next_change(*life.until) : -1;
    if (from == until) continue;
    const auto& [tag, points] = life.shape;
    json += json.empty() ? "[" : ",[";
    json += std::to_string(from) + ',' + std::to_string(until) + ',' + std::to_string(tag);
    Point last{};
    for (std::size_t i = 0; i < points.size(); i += point_stride) {
      for (int axis = 0; axis < 3; ++axis)
        json += ',' + std::to_string(points[i][axis] - last[axis]);
      last = points[i];
    }
    json += ']';
  }
  return '[' + json + ']';
}

}  // namespace racer
