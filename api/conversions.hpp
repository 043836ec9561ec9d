#pragma once

#include "core/geometry.hpp"
#include "core/input_error.hpp"
#include "racer_sim/state.hpp"

namespace racer {

inline api::Vector publicVector(const Vec3& vector) { return {vector.x(), vector.y(), vector.z()}; }

inline api::State publicState(const Vec3& position, const Vec3& velocity, double yaw) {
  return {publicVector(position), publicVector(velocity), wrapAngle(yaw)};
}

/// InputError is not a public type, so a user could not tell it from a failure of the host.
template <class Action>
auto withPublicErrors(Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw std::invalid_argument(error.what());
  }
}

}  // namespace racer
