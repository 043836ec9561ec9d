#pragma once

#include "core/parameters.hpp"

namespace racer {

// A worth is the metres of flight that one pays to see what the sensor sweeps in a metre of flight.

struct OutlookParams {
  int targets = 300;
  double eye_width = 0.7;
  double eye_height = 0.5;
  double view_share = 0.95;
  double bulk_worth = 14.0;
  double pocket_worth = 54.0;
  double way_worth = 4.3;
  double haze = 0.037;

  void declare(ParameterList& list) {
    list.add("targets", targets, "", {20, 10000}, "Samples of the hidden space round the drone");
    list.add("eye_width", eye_width, "m", {0.1, 2}, "Places this close side by side share a view");
    list.add("eye_height", eye_height, "m", {0.1, 2}, "The same, one above the other");
    list.add("view_share", view_share, "", {0.5, 1}, "The part of the view that is counted on");
    list.add("bulk_worth", bulk_worth, "", {0, 1000}, "The worth of hidden space amid more");
    list.add("pocket_worth", pocket_worth, "", {0, 1000},
             "Its further worth if all around is known");
    list.add("way_worth", way_worth, "", {0, 1000}, "Its further worth if the route leads through");
    list.add("haze", haze, "1/m", {0, 10}, "The rate at which sight fades in unknown space");
  }
};

struct RolloutParams {
  double leg_time = 0.75;
  int legs = 4;
  int beam_width = 12;
  double discount = 0.89;
  double speed_worth = 0.16;
  double momentum = 0.81;
  double push = 1.2;
  double spare_room = 0.041;
  double comfort_room = 0.17;
  double stop_worth = 11.0;
  double done_share = 0.71;
  double near_enough = 1.1;
  double climb_share = 0.96;
  double climb_cost = 0.16;
  double tight_cost = 0.88;

  void declare(ParameterList& list) {
    list.add("leg_time", leg_time, "s", {0.3, 2},
             "Of each leg of a rollout; it grows with the time to reach top speed");
    list.add("legs", legs, "", {2, 10}, "Of a rollout");
    list.add("beam_width", beam_width, "", {1, 200}, "Rollouts kept after each leg");
    list.add("discount", discount, "", {0.1, 1}, "What a leg counts against the one before");
    list.add("speed_worth", speed_worth, "s", {0, 5},
             "A rollout that ends fast has this much of the next one's flight in hand");
    list.add("push", push, "", {0.3, 2},
             "The acceleration that rollouts count on, as a share of the limit");
    list.add("spare_room", spare_room, "m", {0, 0.3},
             "A leg keeps this much more than the clearance");
    list.add("comfort_room", comfort_room, "m", {0, 1}, "With less than this on top, it is tight");
    list.add("momentum", momentum, "", {0, 10},
             "Counts this share of the way that is lost in coming up to speed along the course");
    list.add("stop_worth", stop_worth, "", {0, 1000},
             "The worth of hidden space on the route, against the detour to it");
    list.add("done_share", done_share, "", {0.1, 1}, "A stop is done when this much is seen of it");
    list.add("near_enough", near_enough, "m", {0, 10}, "A stop is reached at this distance");
    list.add("climb_share", climb_share, "", {0.1, 1}, "Of the acceleration, to climb or sink");
    list.add("climb_cost", climb_cost, "", {0, 10}, "Metres of flight for each metre up or down");
    list.add("tight_cost", tight_cost, "1/m", {0, 100},
             "Of a squared shortfall from comfortable room");
  }
};

}  // namespace racer
