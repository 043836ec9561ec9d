#pragma once

#include "coordination/regions/route_board.hpp"
#include "coordination/regions/stops.hpp"
#include "planning/routing/router.hpp"

namespace racer {

struct ItineraryParams {
  bool shortcuts = true;
  bool split_regions = true;
  bool balance = true;
  bool predict = true;
  double prize = 21.0;
  double service = 1.2;
  double least_stop = 0.046;
  double hysteresis = 0.21;
  double handover = 3.0;
  double least_horizon = 6.6;
  int first_iterations = 300;
  int route_iterations = 10;
  double pace = 0.87;
  double territory = 1.5;
  double left_unseen = 0.33;
  double urgency_left_out = 1.3;
  double urgency_theirs = 0.4;
  double urgency_presumed = 0.024;
  double urgency_late = 0.4;
  double fade_start = 0.78;
  double fade_length = 3.0;
  double lookahead = 1.8;
  double on_the_way = 0.46;
  RegionParams regions{};

  void declare(ParameterList& list) {
    list.add("shortcuts", shortcuts, "Skip a stop that will have been seen from afar");
    list.add("split_regions", split_regions, "Has no effect: tiles are always split at walls");
    list.add("balance", balance, "Minimise the last drone's finishing time, not the summed path");
    list.add("predict", predict, "Expect a teammate out of range to keep to its last route");
    list.add("prize", prize, "", {0, 1000},
             "The worth of hidden space, against leaving a stop out");
    list.add("service", service, "", {0, 100},
             "The flight that it takes to see a stop, as a worth");
    list.add("least_stop", least_stop, "m", {0, 10},
             "A region that hides less than the sensor sweeps in this flight is no stop");
    list.add("hysteresis", hysteresis, "s", {0, 100},
             "Bonus for keeping the first stop of a route");
    list.add("handover", handover, "s", {0, 100},
             "Under --finish trust, what it must save to move stops from one drone to another");
    list.add("least_horizon", least_horizon, "s", {0.1, 1000},
             "Routes that are shorter than this are hardly balanced");
    list.add("first_iterations", first_iterations, "", {0, 1e6},
             "Rounds of search for the first routes");
    list.add("route_iterations", route_iterations, "", {0, 1e6},
             "Rounds of search for better routes");
    list.add("pace", pace, "", {0.1, 5},
             "The share of the planned time that a silent teammate takes");
    list.add(
        "territory", territory, "", {0, 10},
        "Ranges of the sensor from its route within which a silent teammate comes upon a stop");
    list.add("left_unseen", left_unseen, "", {0, 1},
             "The share of such a stop that it is expected to leave as it passes");
    list.add("urgency_left_out", urgency_left_out, "", {0, 10},
             "Scales the worth of what is on no route");
    list.add("urgency_theirs", urgency_theirs, "", {0, 10}, "The same, on a teammate's route");
    list.add("urgency_presumed", urgency_presumed, "", {0, 10},
             "The same, where a silent teammate should have been");
    list.add("urgency_late", urgency_late, "", {0, 10}, "The same, late on the drone's own route");
    list.add("fade_start", fade_start, "", {0, 100},
             "Ranges of the sensor along the route until it begins to be late");
    list.add("fade_length", fade_length, "", {0.01, 100}, "Further ranges until it is late");
    list.add("lookahead", lookahead, "", {0, 100}, "Ranges within which a stop may be passed by");
    list.add("on_the_way", on_the_way, "", {0, 100},
             "Ranges of detour at which it is still on the way");
    regions.declare(list);
  }
};

/// In which order a drone means to explore which regions of the box. It plans for the whole team,
/// starting from the routes on its board.
class Itinerary {
 public:
  struct Situation {
    /// Where the route starts, and then other places to try if that has no room.
    std::span<const Vec3> places;
    /// With no stop of so many cubic metres left, the drone takes those of its silent teammates,
    /// as they may have failed. Empty while it relies on them.
    std::optional<double> takes_over_below = 1.0;
    /// Below 1, smaller stops are worth a flight.
    double price_share = 1.0;
    /// Where to go without a route.
    std::optional<Vec3> errand{};
    /// The team will not meet. To help a silent teammate then ends no flight sooner, and a
    /// handover that is half heard can leave a stop to nobody.
    bool parts_for_good = false;
  };

  /// Makes the first plan from the briefing alone, so that every drone comes to the same.
  Itinerary(const Briefing& briefing, PeerTable& peers, CellMap& cells, const FieldOfView& view,
            double speed, const ItineraryParams& params);

  RouteBoard& board() { return board_; }
  [[nodiscard]] const Regions& regions() const { return stops_.regions(); }

  void replan(Tick now, const Situation& situation);

  /// At least 1. A plan over many zones and stops costs so much more that it should be rarer.
  [[nodiscard]] double effort() const;

  [[nodiscard]] bool isEmpty() const { return own_route_.empty(); }
  [[nodiscard]] std::vector<Vec3> route() const;
  /// What it is worth to see this region now: about 1 if no better chance will come.
  [[nodiscard]] double urgencyOf(int region) const { return urgencies_[region]; }
  /// Cubic metres: the most that is hidden at any one stop of its route.
  [[nodiscard]] double largestStop() const;
  /// It begins at the furthest of the next stops to which the way passes those before it. Valid
  /// until the next plan. The route must not be empty.
  [[nodiscard]] Course courseFrom(const Vec3& place) const;
  [[nodiscard]] std::optional<Course> courseToErrand() const { return stops_.courseToErrand(); }

 private:
  void plan(Tick now, int iterations, Random& random);
  void predict(Tick now, RouteBoard::Entry& entry) const;
  [[nodiscard]] std::vector<int> nodesPassedBySilent() const;
  [[nodiscard]] RoutingProblem poseProblem(Tick now, const std::vector<int>& drones) const;
  [[nodiscard]] Routes routesOnBoard(const RoutingProblem& problem,
                                     const std::vector<int>& drones) const;
  [[nodiscard]] Cost horizonOf(const RoutingProblem& problem, const Routes& routes) const;
  void favourStanding(RoutingProblem& problem, const Routes& routes) const;
  void adopt(const std::vector<int>& drones, const Routes& routes);
  [[nodiscard]] int nodeNear(const Vec3& place) const { return regions().graph().nodeNear(place); }
  /// The time in which the sensor sweeps as much as the stop hides.
  [[nodiscard]] double sizeInSeconds(int stop) const {
    return stops_.hiddenAt(stop) / (swath_ * speed_);
  }

  int id_;
  ItineraryParams params_;
  double speed_;
  double range_;
  double swath_;
  /// The time that it takes to see a stop, as a multiple of its size in seconds.
  double service_;
  bool parts_for_good_ = false;
  double price_share_ = 1.0;
  RouteBoard board_;
  Stops stops_;
  Random random_;
  /// By region.
  std::vector<double> urgencies_;
  std::vector<int> own_route_;
};

}  // namespace racer
