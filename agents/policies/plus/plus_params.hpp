#pragma once

#include "coordination/regions/itinerary.hpp"
#include "planning/gain/gain_params.hpp"

namespace racer {

struct PerseveranceParams {
  double least_yield = 0.041;
  double fruitless_time = 5.0;
  double give_up_radius = 1.8;
  double enough = 0.3;
  double gleaning_time = 8.0;
  double gleaning_way = 120.0;
  double gleaning_share = 0.04;
  double blind_patience = 1.0;
  double blind_glide = 3.0;

  void declare(ParameterList& list) {
    list.add("least_yield", least_yield, "m", {0, 100},
             "To see less than the sensor sweeps in this flight is no fruit");
    list.add("fruitless_time", fruitless_time, "s", {1, 600},
             "A drone gives a place up after so long without any, or longer under slow limits");
    list.add("give_up_radius", give_up_radius, "m", {0.5, 10}, "Of such a place");
    list.add("enough", enough, "", {0, 1},
             "A drone stops when it can get at no more than this share of what may stay unseen");
    list.add(
        "gleaning_time", gleaning_time, "s", {1, 600},
        "A drone leaves small stops once it has looked at them in vain for so long, scaled alike");
    list.add("gleaning_way", gleaning_way, "s", {1, 1e6},
             "Or once it has been on the way to them for so long, or longer at a low speed");
    list.add("gleaning_share", gleaning_share, "", {0, 1},
             "Both times are at least this share of its flight");
    list.add("blind_patience", blind_patience, "s", {0, 600},
             "It scouts if its way leads into a blind cone, and was last in view so long ago");
    list.add("blind_glide", blind_glide, "", {1, 100},
             "A way does if it takes a flight of so many times its length to see along it");
  }
};

/// The parts of `racer-plus`. No other method reads them.
struct PlusParams {
  bool sweep = true;
  bool glance = true;
  bool pockets = true;
  bool solids = true;
  bool team_views = true;
  ItineraryParams itinerary;
  OutlookParams outlook;
  RolloutParams rollouts;
  PerseveranceParams perseverance;
  double rollout_interval = 0.2;
  double route_interval = 0.8;
  double lead_time = 2.5;
  double least_score = 0.58;
  double patience = 3.3;
  double least_look = 0.04;
  bool share_dead_ends = true;
  bool forgo_small = true;
  bool forgive = true;
  bool batch_news = true;
  bool terse_plans = true;

  void declare(ParameterList& list) {
    list.add("sweep", sweep,
             "Follow an itinerary and fly for what is seen on the way, not to viewpoints");
    list.add("glance", glance, "Search yaw together with the path, instead of facing the way");
    list.add("pockets", pockets, "Prize unknown space more if little other lies around it");
    list.add("solids", solids, "Ignore unknown space that seems to lie inside an obstacle");
    list.add("team_views", team_views, "Count what teammates are about to see as seen");
    itinerary.declare(list);
    outlook.declare(list);
    rollouts.declare(list);
    perseverance.declare(list);
    list.add("rollout_interval", rollout_interval, "s", {0.05, 0.6}, "Time between two rollouts");
    list.add("route_interval", route_interval, "s", {0.2, 10},
             "Time between two plans of the routes");
    list.add("lead_time", lead_time, "s", {0, 5}, "A route starts where the drone will be by then");
    list.add("least_score", least_score, "m", {0, 100},
             "When rollouts promise less, the drone searches for a place to look from");
    list.add(
        "patience", patience, "s", {0.5, 60},
        "It also does when it has neither seen anything nor advanced for this long, scaled alike");
    list.add("least_look", least_look, "", {0, 1}, "Such a place must show this share of the stop");
    list.add("share_dead_ends", share_dead_ends,
             "Has no effect: each drone gives places up for itself");
    list.add("forgive", forgive,
             "Has no effect: a place stays given up until the map changes there");
    list.add("forgo_small", forgo_small, "Leave small stops alone until the team has met");
    list.add("batch_news", batch_news, "Turn on comms.batch_news");
    list.add("terse_plans", terse_plans, "Turn on comms.terse_plans");
  }
};

/// Lengthens the legs for a drone that takes longer than usual to reach its speed, and the waits
/// for that one and for one that turns slowly.
PlusParams scaledToLimits(PlusParams params, const Limits& limits, const FieldOfView& view);

}  // namespace racer
