#pragma once

#include <optional>

#include "coordination/hgrid/cell_routing.hpp"

namespace racer {

struct PartitionParams {
  double capacity = 0.75;
  double consistency_bonus = 1.0;
  double min_gain = 0.5;
  bool spare_busier = true;

  void declare(ParameterList& list) {
    list.add("capacity", capacity, "", {0.5, 1},
             "Largest share of a pair's unknown volume that one drone may hold (alpha_rho)");
    list.add("consistency_bonus", consistency_bonus, "m", {0, 100},
             "Bonus for keeping the first cell of a coverage path (minus beta_con)");
    list.add("min_gain", min_gain, "m", {0, 100},
             "A new partition must save this much path, or balance the load better");
    list.add("spare_busier", spare_busier,
             "Refuse a partition that gives the busier drone of a pair further to fly");
  }
};

/// FindPartitioning (Section V): the routes of the CVRP, if they beat the `current` ones.
std::optional<Routes> partitionByCvrp(const CellRouting& routing, const Routes& current,
                                      const PartitionParams& params, Router& router);

}  // namespace racer
