#pragma once

#include "core/parameters.hpp"

namespace racer {

struct HomingParams {
  bool when_done = false;
  double reserve = 10.0;

  void declare(ParameterList& list) {
    list.add("when_done", when_done,
             "When the work is done, each drone flies back to its start, and lands if it took off");
    list.add("reserve", reserve, "s", {0, 600},
             "Flight time that a drone plans to have left when it is home");
  }
};

}  // namespace racer
