#include "planning/paths/polyline.hpp"

#include <algorithm>

namespace racer {

double lengthOf(const Polyline& line) {
  double length = 0.0;
  for (std::size_t i = 1; i < line.size(); ++i) length += (line[i] - line[i - 1]).norm();
  return length;
}

Polyline truncated(const Polyline& line, double length) {
  Polyline head{line.front()};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Vec3 step = line[i] - line[i - 1];
    if (step.norm() > length) {
      head.emplace_back(line[i - 1] + length * step.normalized());
      break;
    }
    head.push_back(line[i]);
    length -= step.norm();
  }
  return head;
}

Polyline remainder(const Polyline& line, double length) {
  const Polyline head = truncated(line, length);
  Polyline tail{head.back()};
  tail.insert(tail.end(), line.begin() + std::ssize(head) - 1, line.end());
  return tail;
}

double distanceToSegment(const Vec3& point, const Vec3& from, const Vec3& to) {
  const Vec3 step = to - from;
  const double share =
      std::clamp((point - from).dot(step) / std::max(step.squaredNorm(), 1e-12), 0.0, 1.0);
  return (from + share * step - point).norm();
}

double distanceTo(const Vec3& point, const Polyline& line) {
  double distance = (point - line.front()).norm();
  for (std::size_t i = 1; i < line.size(); ++i) {
    distance = std::min(distance, distanceToSegment(point, line[i - 1], line[i]));
  }
  return distance;
}

}  // namespace racer
