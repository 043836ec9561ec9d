#pragma once

#include "agents/policies/homing/homing_params.hpp"
#include "agents/policies/plus/plus_params.hpp"
#include "agents/policies/tours/replan_params.hpp"
#include "planning/tours/tour_planner.hpp"

namespace racer {

/// Each policy reads its own.
struct PolicyParams {
  TourParams tour;
  ReplanParams replan;
  PlusParams plus;
  HomingParams homing;

  void declare(ParameterList& list) {
    tour.declare(list);
    list.group("replan", replan);
    list.group("plus", plus);
    list.group("homing", homing);
  }
};

}  // namespace racer
