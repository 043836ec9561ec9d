#include "experiments/replay/shape_history.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace racer {

std::string ShapeHistory::numbersOf(const Shape& shape) const {
  std::string numbers = std::to_string(shape.tag);
  std::array<std::int64_t, 3> last{};
  for (const Vec3& point : shape.points) {
    for (int axis = 0; axis < 3; ++axis) {
      const std::int64_t centimetres = std::llround(100 * (point[axis] - origin_[axis]));
      numbers += ',';
      numbers += std::to_string(centimetres - std::exchange(last[axis], centimetres));
    }
  }
  return numbers;
}

void ShapeHistory::show(int frame, std::span<const Shape> shapes) {
  std::map<std::string, std::size_t> gone = std::exchange(shown_, {});
  for (const Shape& shape : shapes) {
    const std::string numbers = numbersOf(shape);
    if (auto kept = gone.extract(numbers)) {
      shown_.insert(std::move(kept));
    } else if (shown_.emplace(numbers, lives_.size()).second) {
      lives_.push_back({frame, std::nullopt, numbers});
    }
  }
  for (const auto& [numbers, life] : gone) lives_[life].until = frame;
}

std::string ShapeHistory::json(int stride, int last_frame) const {
  const auto next_change = [&](int frame) {
    return std::min((frame + stride - 1) / stride * stride, last_frame);
  };
  std::string json;
  for (const Life& life : lives_) {
    const int from = next_change(life.from);
    const int until = life.until ? next_change(*life.until) : -1;
    if (from == until) continue;
    json += json.empty() ? "[" : ",[";
    json += std::to_string(from) + ',' + std::to_string(until) + ',' + life.numbers + ']';
  }
  return '[' + json + ']';
}

}  // namespace racer
