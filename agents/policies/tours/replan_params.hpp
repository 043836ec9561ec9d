#pragma once

#include "core/parameters.hpp"

namespace racer {

struct ReplanParams {
  double seen_share = 0.25;
  double min_interval = 0.2;
  double max_interval = 0.4;
  double patience = 8.0;

  void declare(ParameterList& list) {
    list.add("seen_share", seen_share, "", {0.01, 1},
             "A drone plans anew when this share of its target cluster has been seen");
    list.add("min_interval", min_interval, "s", {0, 10}, "Least time between two tours");
    list.add("max_interval", max_interval, "s", {0.1, 60}, "Most time between two tours");
    list.add(
        "patience", patience, "s", {1, 600},
        "A drone drops a target that it has pursued for this much longer than the way should take");
  }
};

}  // namespace racer
