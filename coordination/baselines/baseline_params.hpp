#pragma once

#include "core/parameters.hpp"

namespace racer {

struct BaselineParams {
  double central_interval = 0.3;
  double iter_utility = 6.0;
  double mtsp_max_load = 1.15;
  double open_reward = 1.5;
  double auction_radius = 3.5;
  double pair_total_weight = 0.5;

  void declare(ParameterList& list) {
    list.add("central_interval", central_interval, "s", {0.05, 60},
             "Time between two allocations of iter and mtsp");
    list.add("iter_utility", iter_utility, "s", {0, 1000},
             "iter: the travel time that a cluster's full utility is worth");
    list.add("mtsp_max_load", mtsp_max_load, "", {1, 1000},
             "mtsp: most clusters on one route, as a multiple of an even share");
    list.add(
        "open_reward", open_reward, "s", {0, 1000},
        "iter and auc: the travel time that a cluster with much unknown space behind it is worth");
    list.add("auction_radius", auction_radius, "m", {0, 50},
             "auc: targets nearer to each other than this conflict");
    list.add("pair_total_weight", pair_total_weight, "", {0, 100},
             "pair: weight of the two tours' total length beside the longer one's");
  }
};

}  // namespace racer
