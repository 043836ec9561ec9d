#pragma once

#include "core/parameters.hpp"

namespace racer {

/// Ways to send fewer bytes, for any method. A method may turn them on for itself.
struct RadioSavings {
  bool batch_news = false;
  bool terse_plans = false;

  void declare(ParameterList& list) {
    list.add("batch_news", batch_news, "Send the map's news twice a second, not every frame");
    list.add("terse_plans", terse_plans, "Repeat flight plans only very near a teammate");
  }
};

}  // namespace racer
