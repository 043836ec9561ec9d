#pragma once

#include "coordination/regions/itinerary.hpp"

namespace racer {

/// The parts of `racer-plus`. No other method reads them.
struct PlusParams {
  bool sweep = true;
  bool glance = true;
  bool pockets = true;
  bool solids = true;
  bool team_views = true;
  ItineraryParams itinerary;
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
    list.add("batch_news", batch_news, "Turn on comms.batch_news");
    list.add("terse_plans", terse_plans, "Turn on comms.terse_plans");
  }
};

}  // namespace racer
