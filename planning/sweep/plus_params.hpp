#pragma once

#include "core/parameters.hpp"

namespace racer {

/// The parts of `racer-plus`. No other method reads them.
struct PlusParams {
  bool sweep = true;
  bool glance = true;
  bool pockets = true;
  bool solids = true;
  bool shortcuts = true;
  bool team_views = true;
  bool split_regions = true;
  bool balance = true;
  bool predict = true;
  bool batch_news = true;
  bool terse_plans = true;

  void declare(ParameterList& list) {
    list.add("sweep", sweep,
             "Follow an itinerary and fly for what is seen on the way, not to viewpoints");
    list.add("glance", glance, "Search yaw together with the path, instead of facing the way");
    list.add("pockets", pockets, "Prize unknown space more if little other lies around it");
    list.add("solids", solids, "Ignore unknown space that seems to lie inside an obstacle");
    list.add("shortcuts", shortcuts, "Skip a stop that will have been seen from afar");
    list.add("team_views", team_views, "Count what teammates are about to see as seen");
    list.add("split_regions", split_regions, "Split tiles where known walls divide them");
    list.add("balance", balance, "Minimise the last drone's finishing time, not the summed path");
    list.add("predict", predict, "Expect a teammate out of range to keep to its last route");
    list.add("batch_news", batch_news, "Send the map's news twice a second, not every frame");
    list.add("terse_plans", terse_plans, "Repeat flight plans only very near a teammate");
  }
};

}  // namespace racer
