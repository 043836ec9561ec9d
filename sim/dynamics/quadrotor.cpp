#include "sim/dynamics/quadrotor.hpp"

#include "core/clock.hpp"

namespace racer {
namespace {

/// The rotation by a small vector, from the series of sine and cosine.
Eigen::Quaterniond smallRotation(const Vec3& angle) {
  const double squared = angle.squaredNorm();
  const Vec3 axis = (0.5 - squared * (1.0 / 48.0)) * angle;
  return {1.0 - squared / 8.0, axis.x(), axis.y(), axis.z()};
}

Vec3 upOf(const Eigen::Quaterniond& q) {
  return {2.0 * (q.x() * q.z() + q.w() * q.y()), 2.0 * (q.y() * q.z() - q.w() * q.x()),
          1.0 - 2.0 * (q.x() * q.x() + q.y() * q.y())};
}

}  // namespace

Quadrotor::Quadrotor(const AirframeParams& airframe, const Viewpoint& start)
    : airframe_(checkedAirframe(airframe)),
      gap_at_end_(math::exp(-kTickSeconds / airframe.rotor_lag)),
      mean_gap_((1.0 - gap_at_end_) * airframe.rotor_lag / kTickSeconds),
      state_{.pose = levelPose(start)},
      thrusts_(Eigen::Array4d::Constant(airframe.hoverThrust())) {}

void Quadrotor::step(const RotorThrusts& command, const Vec3& wind) {
  const Eigen::Array4d thrusts = spinRotors(command);
  const Vec3 up_before = upOf(state_.pose.orientation);
  rotate(thrusts);
  translate(0.5 * thrusts.sum() * (up_before + upOf(state_.pose.orientation)), wind);
}

Eigen::Array4d Quadrotor::spinRotors(const RotorThrusts& command) {
  const Eigen::Array4d target = Eigen::Array4d(command[0], command[1], command[2], command[3])
                                    .max(airframe_.min_thrust)
                                    .min(airframe_.max_thrust);
  const Eigen::Array4d gap = thrusts_ - target;
  thrusts_ = target + gap_at_end_ * gap;
  return target + mean_gap_ * gap;
}

// J dΩ/dt = M − Ω × JΩ
void Quadrotor::rotate(const Eigen::Array4d& thrusts) {
  const Vec3 imbalance((thrusts[0] + thrusts[1]) - (thrusts[2] + thrusts[3]),
                       (thrusts[1] + thrusts[2]) - (thrusts[0] + thrusts[3]),
                       (thrusts[0] + thrusts[2]) - (thrusts[1] + thrusts[3]));
  const Vec3 inertia = airframe_.inertia();
  Vec3& rate = state_.angular_velocity;
  const Vec3 torque =
      airframe_.levers().cwiseProduct(imbalance) - rate.cross(inertia.cwiseProduct(rate));
  const Vec3 change = torque.cwiseProduct(kTickSeconds * inertia.cwiseInverse());
  Eigen::Quaterniond& orientation = state_.pose.orientation;
  orientation *= smallRotation(kTickSeconds * (rate + 0.5 * change));
  orientation.coeffs() *= 1.5 - 0.5 * orientation.squaredNorm();  // a Newton step to unit length
  rate += change;
}

// m dv/dt = f R e₃ − m g e₃ − d (v − w)
void Quadrotor::translate(const Vec3& thrust, const Vec3& wind) {
  // Drag acts on the tick's mean velocity, which adds half a tick of it to the mass.
  const double per_newton = kTickSeconds / (airframe_.mass + 0.5 * kTickSeconds * airframe_.drag);
  const Vec3 weight(0.0, 0.0, airframe_.mass * kGravity);
  const Vec3 change = per_newton * (thrust - weight - airframe_.drag * (state_.velocity - wind));
  state_.pose.position += kTickSeconds * (state_.velocity + 0.5 * change);
  state_.velocity += change;
}

}  // namespace racer
