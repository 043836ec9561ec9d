#pragma once

#include "core/parameters.hpp"
#include "core/random.hpp"
#include "scenes/world/world.hpp"

namespace racer {

struct UwbParams {
  double noise = 0.14;
  double outliers = 0.02;
  double wall_bias = 0.5;
  double most_bias = 1.0;

  void declare(ParameterList& list) {
    list.add("noise", noise, "m", {0, 10}, "Standard deviation of a range");
    list.add("outliers", outliers, "", {0, 1}, "Chance that a range is 1 to 5 m too long");
    list.add("wall_bias", wall_bias, "", {0, 10},
             "A range is too long by this share of the obstacles that it passes through");
    list.add("most_bias", most_bias, "m", {0, 100}, "But by no more than this");
  }
};

/// One two-way ranging of an ultra-wideband radio.
double measureRange(const UwbParams& params, const World& world, const Vec3& from, const Vec3& to,
                    Random& random);

}  // namespace racer
