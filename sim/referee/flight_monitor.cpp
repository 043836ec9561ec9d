#include "sim/referee/flight_monitor.hpp"

#include <algorithm>

#include "core/clock.hpp"
#include "scenes/starts/floor_start.hpp"

namespace racer {
namespace {

/// A query looks this much farther than it must, in metres, so that later ticks need none.
constexpr double kLookBeyond = 0.3;
/// A drone may land, or call itself home, this far from its start. Its estimate may have drifted.
constexpr double kHomeReach = 1.0;
/// It sinks this far into its floor at most, as when a gust meets it at take-off.
constexpr double kFloorGive = 0.05;

Eigen::Vector2d headingVector(const VehicleState& state) {
  return (state.pose.orientation * Vec3::UnitX()).head<2>();
}

}  // namespace

FlightMonitor::FlightMonitor(const World& world, const VehicleState& start, double body_radius)
    : world_(&world),
      radius_(body_radius),
      start_(start.pose.position),
      took_off_(floorStartAt(world, start_, body_radius).has_value()),
      last_(start),
      last_heading_(headingVector(start)) {
  observe(start);
}

void FlightMonitor::observe(const VehicleState& state) {
  const Vec3 position = clearOfOwnFloor(state.pose.position);
  // The floor stops a landing drone at once, which is no acceleration of its flight.
  if (took_off_ && state.velocity.isZero(0.0)) last_.velocity.setZero();
  measureMotion(state);
  checkClearance(position);
  left_box_ = left_box_ || !world_->box().contains(position);
  addToDigest(state);
}

bool FlightMonitor::isNearStart() const {
  return (last_.pose.position - start_).norm() <= kHomeReach;
}

/// Near its stand, a drone may touch what is under its legs. Just above that, walls still count.
Vec3 FlightMonitor::clearOfOwnFloor(const Vec3& position) const {
  if (!took_off_ || (position - start_).head<2>().norm() > kHomeReach) return position;
  const double height = liftOffHeight(radius_);
  const std::optional<double> floor =
      floorUnder(*world_, position + kFloorGive * Vec3::UnitZ(), height + kFloorGive, radius_);
  return floor && position.z() < start_.z() + kHomeReach / 2
             ? Vec3(position.x(), position.y(), *floor + height)
             : position;
}

Peaks FlightMonitor::peaks() const {
  return {.speed = std::sqrt(max_squared_speed_),
          .acceleration = std::sqrt(max_squared_velocity_change_) / kTickSeconds,
          .yaw_rate = max_turn_ / kTickSeconds};
}

void FlightMonitor::measureMotion(const VehicleState& state) {
  path_length_ += (state.pose.position - last_.pose.position).norm();
  max_squared_speed_ = std::max(max_squared_speed_, state.velocity.squaredNorm());
  max_squared_velocity_change_ =
      std::max(max_squared_velocity_change_, (state.velocity - last_.velocity).squaredNorm());

  const Eigen::Vector2d heading = headingVector(state);
  const double across = std::abs(last_heading_.x() * heading.y() - last_heading_.y() * heading.x());
  const double along = last_heading_.dot(heading);
  // An angle is at most its tangent, so most ticks need no arctangent.
  if (along <= 0.0 || across > max_turn_ * along) {
    max_turn_ = std::max(max_turn_, math::atan2(across, along));
  }
  last_ = state;
  last_heading_ = heading;
}

// Clearance changes by no more than the distance moved.
void FlightMonitor::checkClearance(const Vec3& position) {
  if ((position - safe_centre_).norm() <= safe_radius_) return;
  const double clearance =
      world_->clearance(position, std::max(min_clearance_, radius_) + kLookBeyond);
  min_clearance_ = std::min(min_clearance_, clearance);
  if (clearance < radius_ && !touching_) ++contacts_;
  touching_ = clearance < radius_;
  safe_centre_ = position;
  safe_radius_ =
      clearance == kUnlimited ? kUnlimited : clearance - std::max(min_clearance_, radius_);
}

void FlightMonitor::addToDigest(const VehicleState& state) {
  const auto add = [this](const auto& values) {
    for (const double value : values)
      digest_ = hashed(digest_, std::bit_cast<std::uint64_t>(value));
  };
  add(state.pose.position);
  add(state.pose.orientation.coeffs());
  add(state.velocity);
  add(state.angular_velocity);
}

}  // namespace racer
