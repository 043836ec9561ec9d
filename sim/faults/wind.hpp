#pragma once

#include "core/geometry.hpp"
#include "core/random.hpp"
#include "sim/faults/fault_params.hpp"

namespace racer {

/// The air's velocity at one drone: a wind that the team shares, and gusts of its own.
class Wind {
 public:
  Wind(const FaultParams& params, std::uint64_t seed, int drone);

  /// Moves on one tick.
  Vec3 blow();

 private:
  Random random_;
  Vec3 steady_;
  Vec3 gust_ = Vec3::Zero();
  double kick_;
};

}  // namespace racer
