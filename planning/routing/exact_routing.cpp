#include "planning/routing/exact_routing.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <string>
#include <utility>

#include "core/input_error.hpp"
#include "planning/routing/routing_score.hpp"

namespace racer {
namespace {

/// Bit i stands for the i-th stop.
using StopSet = std::uint32_t;

StopSet withoutStop(StopSet set, int stop) { return set & ~(StopSet{1} << stop); }

/// Held and Karp's table, built backwards so that all vehicles with the same end share it.
class PathsToEnd {
 public:
  PathsToEnd(const RoutingProblem& problem, const std::vector<int>& stops, int end)
      : problem_(problem), stops_(stops), end_(end), onward_(stops.size() << stops.size()) {
    for (int stop = 0; stop < std::ssize(stops); ++stop) {
      onward_[index(0, stop)] = problem.legCost(stops[stop], end);
    }
    const StopSet all = (StopSet{1} << stops.size()) - 1;
    for (StopSet set = 1; set < all; ++set) fillRow(set, all & ~set);
  }

  /// Of the cheapest path from a node through all of `set` to the end.
  [[nodiscard]] Cost cost(int from, StopSet set) const {
    return set == 0 ? problem_.legCost(from, end_) : bestStep(from, set).first;
  }

  [[nodiscard]] std::vector<int> path(int from, StopSet set) const {
    std::vector<int> nodes;
    while (set != 0) {
      const int stop = bestStep(from, set).second;
      from = nodes.emplace_back(stops_[stop]);
      set = withoutStop(set, stop);
    }
    return nodes;
  }

 private:
  [[nodiscard]] std::size_t index(StopSet set, int stop) const {
    return set * stops_.size() + stop;
  }

  void fillRow(StopSet set, StopSet outside) {
    std::array<int, kMaxExactStops> members{};
    std::array<Cost, kMaxExactStops> remainders{};
    int count = 0;
    for (StopSet rest = set; rest != 0; rest &= rest - 1, ++count) {
      const int stop = std::countr_zero(rest);
      members[count] = stops_[stop];
      remainders[count] = onward_[index(withoutStop(set, stop), stop)];
    }
    for (; outside != 0; outside &= outside - 1) {
      const int stop = std::countr_zero(outside);
      Cost best = std::numeric_limits<Cost>::max();
      for (int i = 0; i < count; ++i) {
        best = std::min(best, problem_.costs(stops_[stop], members[i]) + remainders[i]);
      }
      onward_[index(set, stop)] = best;
    }
  }

  /// The cost of the cheapest path, and its first stop.
  [[nodiscard]] std::pair<Cost, int> bestStep(int from, StopSet set) const {
    Cost best = std::numeric_limits<Cost>::max();
    int first = 0;
    for (StopSet rest = set; rest != 0; rest &= rest - 1) {
      const int stop = std::countr_zero(rest);
      const Cost total =
          problem_.costs(from, stops_[stop]) + onward_[index(withoutStop(set, stop), stop)];
      first = total < best ? stop : first;
      best = std::min(best, total);
    }
    return {best, first};
  }

  const RoutingProblem& problem_;
  const std::vector<int>& stops_;
  int end_;
  /// For a set and a stop outside it: the cheapest path from the stop through the set to the end.
  std::vector<Cost> onward_;
};

/// Indexed by StopSet.
using SetScores = std::vector<RoutingScore>;

SetScores scoreEverySet(const RoutingProblem& problem, const std::vector<int>& stops,
                        const PathsToEnd& paths, int start) {
  SetScores scores(std::size_t{1} << stops.size());
  std::vector<std::int64_t> loads(scores.size());
  for (StopSet set = 0; set < scores.size(); ++set) {
    if (set != 0)
      loads[set] = loads[set & (set - 1)] + problem.demand(stops[std::countr_zero(set)]);
    scores[set] = routePenalty(problem, std::popcount(set), loads[set]);
    scores[set].cost = paths.cost(start, set);
  }
  return scores;
}

/// The part of `set` that a vehicle should take, if the vehicles before it serve the rest.
StopSet bestShare(const SetScores& own, const SetScores& before, StopSet set) {
  StopSet share = 0;
  RoutingScore best = own[0] + before[set];
  for (StopSet part = set; part != 0; part = (part - 1) & set) {
    const RoutingScore score = own[part] + before[set & ~part];
    if (score < best) {
      best = score;
      share = part;
    }
  }
  return share;
}

/// The stops of each vehicle, given what every set would score on each.
std::vector<StopSet> shareStops(const std::vector<SetScores>& alone, StopSet all) {
  std::vector<SetScores> together = {alone.front()};
  for (std::size_t vehicle = 1; vehicle + 1 < alone.size(); ++vehicle) {
    SetScores scores(all + 1);
    for (StopSet set = 0; set <= all; ++set) {
      const StopSet share = bestShare(alone[vehicle], together.back(), set);
      scores[set] = alone[vehicle][share] + together.back()[set & ~share];
    }
    together.push_back(std::move(scores));
  }
  std::vector<StopSet> shares(alone.size());
  shares[0] = all;
  for (std::size_t vehicle = alone.size() - 1; vehicle > 0; --vehicle) {
    shares[vehicle] = bestShare(alone[vehicle], together[vehicle - 1], shares[0]);
    shares[0] &= ~shares[vehicle];
  }
  return shares;
}

}  // namespace

RoutingSolution solveRoutingExactly(const RoutingProblem& problem) {
  const std::vector<int> stops = stopsOf(problem);
  if (std::ssize(stops) > kMaxExactStops) {
    throw InputError("exact routing takes at most " + std::to_string(kMaxExactStops) +
                     " stops, not " + std::to_string(stops.size()) + "; use solveRouting");
  }
  std::map<int, PathsToEnd> paths;
  for (const auto& [start, end] : problem.vehicles) paths.try_emplace(end, problem, stops, end);

  std::vector<StopSet> shares = {(StopSet{1} << stops.size()) - 1};
  if (problem.vehicles.size() > 1) {
    std::vector<SetScores> alone;
    alone.reserve(problem.vehicles.size());
    for (const auto& [start, end] : problem.vehicles) {
      alone.push_back(scoreEverySet(problem, stops, paths.at(end), start));
    }
    shares = shareStops(alone, shares.front());
  }

  Routes routes;
  for (const auto& [start, end] : problem.vehicles) {
    routes.push_back(paths.at(end).path(start, shares[routes.size()]));
  }
  return evaluateRoutes(problem, std::move(routes));
}

}  // namespace racer
