#pragma once

#include "coordination/regions/route_board.hpp"
#include "coordination/regions/stops.hpp"
#include "coordination/regions/team_routes.hpp"

namespace racer {

struct ItineraryParams {
  bool shortcuts = true;
  bool split_regions = true;
  bool balance = true;
  bool predict = true;

  void declare(ParameterList& list) {
    list.add("shortcuts", shortcuts, "Skip a stop that will have been seen from afar");
    list.add("split_regions", split_regions, "Split tiles where known walls divide them");
    list.add("balance", balance, "Minimise the last drone's finishing time, not the summed path");
    list.add("predict", predict, "Expect a teammate out of range to keep to its last route");
  }
};

/// In which order a drone means to explore which regions of its flight level. It plans for the
/// whole team, starting from the routes on its board.
class Itinerary {
 public:
  /// Makes the first plan from the briefing alone, so that every drone comes to the same.
  Itinerary(const Briefing& briefing, PeerTable& peers, ColumnMap& columns, double speed,
            double clearance, const ItineraryParams& params);

  RouteBoard& board() { return board_; }

  /// Unless it `relies` on them, a drone with nothing left to do takes its silent teammates' stops,
  /// as they may have failed.
  void replan(Tick now, const Index2& here, int level, bool relies = false);

  [[nodiscard]] bool isEmpty() const { return own_route_.empty(); }
  [[nodiscard]] std::vector<Index2> route() const;
  /// What it is worth to see this column now: about 1 if no better chance will come.
  [[nodiscard]] double urgencyAt(const Index2& column) const;
  /// On a teammate's route, or presumed to have been visited by one.
  [[nodiscard]] bool isTheirs(const Index2& column) const;
  /// Square metres: the most that is unknown of any one stop of its route.
  [[nodiscard]] double largestStop() const;
  /// It begins at the furthest of the next stops to which the way passes those before it. Valid
  /// until the next plan. The route must not be empty.
  [[nodiscard]] Course courseFrom(const Index2& here) const;
  void abandonNextStop() { stops_.abandon(own_route_.front()); }

 private:
  void plan(Tick now, const Annealing& annealing, Random& random);
  void predict(Tick now, RouteBoard::Entry& entry) const;
  [[nodiscard]] TeamProblem poseProblem(Tick now, const std::vector<int>& drones) const;
  Routes routesOnBoard(TeamProblem& problem, const std::vector<int>& drones) const;
  void adopt(const std::vector<int>& drones, const Routes& routes);

  int id_;
  ItineraryParams params_;
  RouteBoard board_;
  Stops stops_;
  Random random_;
  /// By region.
  std::vector<double> urgencies_;
  std::vector<int> own_route_;
};

}  // namespace racer
