#include "planning/trajectory/trajectory.hpp"

#include <algorithm>
#include <stdexcept>

#include "planning/trajectory/spline.hpp"

namespace racer {
namespace {

/// Control points travel as 16-bit multiples of one quantum, counted from the last point.
constexpr double kMaxQuanta = 32000.0;
constexpr double kFinestQuantum = 1e-5;

// What a decoder believes.
constexpr double kCoarsestQuantum = 1.0;
constexpr double kMaxCoordinate = 1e9;
constexpr Range kKnotSpans = {1e-3, 100.0};

void repeatLastPoint(std::vector<Trajectory::ControlPoint>& points) {
  const Trajectory::ControlPoint last = points.back();
  const auto moving = std::find_if(points.rbegin(), points.rend(),
                                   [&](const auto& point) { return point != last; });
  for (auto equal = moving - points.rbegin(); equal < kEndPoints; ++equal) points.push_back(last);
}

}  // namespace

Trajectory::Trajectory(Tick start, double knot_span, std::vector<ControlPoint> control_points)
    : start_(start), end_(start), knot_span_(knot_span), points_(std::move(control_points)) {
  if (points_.empty() || !(knot_span > 0.0)) {
    throw std::invalid_argument("a trajectory needs a control point and a positive knot span");
  }
  repeatLastPoint(points_);
  if (points_.size() > kMaxControlPoints) {
    throw std::invalid_argument("a trajectory has too many control points to be sent");
  }
  const double duration = static_cast<double>(points_.size() - kEndPoints) * knot_span_;
  end_ += static_cast<Tick>(std::ceil(duration * kTicksPerSecond));

  Vec3 previous = points_.front().head<3>();
  for (const ControlPoint& point : points_) {
    bounds_.extend(point.head<3>());
    speed_bound_ = std::max(speed_bound_, (point.head<3>() - previous).norm() / knot_span_);
    previous = point.head<3>();
  }
}

Trajectory Trajectory::hover(Tick start, const Viewpoint& viewpoint) {
  const Vec3& position = viewpoint.position;
  return {start, 1.0, {ControlPoint(position.x(), position.y(), position.z(), viewpoint.yaw)}};
}

Trajectory Trajectory::movedBy(const LevelTransform& transform) const {
  std::vector<ControlPoint> points = points_;
  for (ControlPoint& point : points) {
    const Viewpoint moved = transform(Viewpoint{point.head<3>(), point.w()});
    point << moved.position, moved.yaw;
  }
  return {start_, knot_span_, std::move(points)};
}

Trajectory::Place Trajectory::placeAfter(double seconds) const {
  const auto spans = static_cast<double>(points_.size() - kEndPoints);
  const double knots = std::clamp(seconds / knot_span_, 0.0, spans);
  const int span = static_cast<int>(knots);
  return {span, knots - span};
}

Trajectory::ControlPoint Trajectory::blend(int span, const Stencil& weights) const {
  const ControlPoint& base = points_[span + 1];
  // At rest there is no fourth point; it would equal the third.
  const ControlPoint& fourth = points_[std::min<std::size_t>(span + 3, points_.size() - 1)];
  return weights[0] * (points_[span] - base) + weights[2] * (points_[span + 2] - base) +
         weights[3] * (fourth - base);
}

Setpoint Trajectory::at(Tick time) const {
  const auto [span, u] = placeAfter(time < end_ ? toSeconds(time - start_) : kUnlimited);
  const double rate = 1.0 / knot_span_;
  const ControlPoint value = points_[span + 1] + blend(span, positionStencil(u));
  const ControlPoint velocity = blend(span, velocityStencil(u)) * rate;
  const ControlPoint acceleration = blend(span, accelerationStencil(u)) * square(rate);
  const ControlPoint jerk = blend(span, jerkStencil()) * (square(rate) * rate);
  return {value.head<3>(), velocity.head<3>(), acceleration.head<3>(), jerk.head<3>(),
          value.w(),       velocity.w(),       acceleration.w()};
}

Vec3 Trajectory::positionAt(Tick time) const {
  if (time >= end_) return points_.back().head<3>();
  const auto [span, u] = placeAfter(toSeconds(time - start_));
  return (points_[span + 1] + blend(span, positionStencil(u))).head<3>();
}

std::pair<Vec3, Vec3> Trajectory::motionAfter(double seconds) const {
  const auto [span, u] = placeAfter(seconds);
  const Vec3 position = (points_[span + 1] + blend(span, positionStencil(u))).head<3>();
  if (seconds < 0.0) return {position, Vec3::Zero()};
  return {position, blend(span, velocityStencil(u)).head<3>() / knot_span_};
}

void Trajectory::encode(Tick now, ByteWriter& writer) const {
  const ControlPoint& last = points_.back();
  double reach = 0.0;
  for (const ControlPoint& point : points_) {
    reach = std::max(reach, (point - last).cwiseAbs().maxCoeff());
  }
  const auto quantum = static_cast<float>(std::max(reach / kMaxQuanta, kFinestQuantum));
  const std::size_t spans = points_.size() - kEndPoints;

  // A start that is months back is as good as any older one.
  writer.put(static_cast<std::int32_t>(std::clamp<Tick>(start_ - now, INT32_MIN, INT32_MAX)));
  writer.put(knot_span_);
  writer.put(quantum);
  for (const double coordinate : last) writer.put(coordinate);
  writer.putVarint(spans);
  for (std::size_t i = 0; i < spans; ++i) {
    for (int axis = 0; axis < 4; ++axis) {
      writer.put(static_cast<std::int16_t>(std::lround((points_[i][axis] - last[axis]) / quantum)));
    }
  }
}

std::optional<Trajectory> Trajectory::decode(Tick now, ByteReader& reader) {
  const Tick start = now + reader.get<std::int32_t>();
  const auto knot_span = reader.get<double>();
  const double quantum = reader.get<float>();
  ControlPoint last;
  for (double& coordinate : last) coordinate = reader.get<double>();
  const int spans = reader.getBelow(kMaxControlPoints - kEndPoints + 1);
  std::vector<ControlPoint> points(spans + kEndPoints, last);
  for (int i = 0; i < spans; ++i) {
    for (double& coordinate : points[i]) coordinate += quantum * reader.get<std::int16_t>();
  }

  const bool plausible = knot_span >= kKnotSpans.min && knot_span <= kKnotSpans.max &&
                         quantum > 0.0 && quantum <= kCoarsestQuantum &&
                         (last.array().abs() <= kMaxCoordinate).all();
  if (!plausible) reader.fail();
  if (!reader.ok()) return std::nullopt;
  return Trajectory(start, knot_span, std::move(points));
}

}  // namespace racer
