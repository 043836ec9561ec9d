#include "coordination/regions/team_routes.hpp"

#include <algorithm>
#include <numeric>

#include "core/geometry.hpp"

namespace racer {
namespace {

constexpr int kLeftOut = -1;
constexpr int kMostRuined = 10;
/// Seconds. However short the routes, a second up to this length costs no more than a second.
constexpr double kShortestHorizon = 8.0;
/// What a second costs a drone that has time to spare.
constexpr double kLeastTimeCost = 0.03;
/// Before there are routes, they are guessed to last this many times their service.
constexpr double kFirstStretch = 2.5;

struct TeamPlan {
  Routes routes;
  std::vector<double> times;
  /// By stop.
  std::vector<int> vehicles;
};

class TeamSearch {
 public:
  TeamSearch(const TeamProblem& problem, Random& random)
      : problem_(problem),
        stop_count_(static_cast<int>(problem.stops.size())),
        random_(random),
        neighbours_(stop_count_) {}

  Routes run(Routes routes, const Annealing& annealing) {
    const TeamPlan given = completed(std::move(routes));
    TeamPlan best = given;
    TeamPlan current = given;
    double current_cost = cost(given);
    double best_cost = current_cost - annealing.hysteresis;
    for (int left = annealing.iterations; left > 0; --left) {
      plan_ = current;
      const std::vector<int>& near = neighboursOf(random_.below(stop_count_));
      if (random_.chance(0.5))
        link(near.front(), near[random_.below(static_cast<int>(near.size()))]);
      loose_.assign(near.begin(), near.begin() + 1 + random_.below(static_cast<int>(near.size())));
      ruin();
      random_.shuffle(loose_);
      for (const int stop : loose_) insert(stop);
      const double next_cost = cost(plan_);
      const double leeway = annealing.temperature * left / annealing.iterations;
      if (next_cost >= current_cost + random_.uniform(0.0, 2.0 * leeway)) continue;
      std::swap(current, plan_);
      current_cost = next_cost;
      if (current_cost >= best_cost) continue;
      best = current;
      best_cost = current_cost;
    }
    return best.routes;
  }

 private:
  TeamPlan completed(Routes routes) {
    plan_ = {std::move(routes), {}, std::vector<int>(stop_count_, kLeftOut)};
    plan_.times.resize(plan_.routes.size());
    for (int vehicle = 0; vehicle < std::ssize(plan_.routes); ++vehicle) retime(vehicle);
    double work = std::reduce(plan_.times.begin(), plan_.times.end());
    if (std::ranges::all_of(plan_.routes,
                            [](const std::vector<int>& route) { return route.empty(); })) {
      for (const TeamProblem::Stop& stop : problem_.stops)
        work += kFirstStretch * stop.service_time;
    }
    horizon_ = std::max(kShortestHorizon, work / static_cast<double>(plan_.times.size()));
    for (int stop = 0; stop < stop_count_; ++stop) {
      if (plan_.vehicles[stop] == kLeftOut) loose_.push_back(stop);
    }
    std::ranges::stable_sort(loose_, {}, [&](int stop) { return -problem_.stops[stop].prize; });
    for (const int stop : loose_) insert(stop);
    return plan_;
  }

  /// A second at the team's mean finishing time costs a second, and a later one more.
  [[nodiscard]] double costOfTime(double time) const {
    if (!problem_.balanced) return time;
    const double share = std::max(0.0, time) / horizon_;
    return kLeastTimeCost * time +
           (1.0 - kLeastTimeCost) * horizon_ * square(square(share)) * share / 5.0;
  }

  [[nodiscard]] double cost(const TeamPlan& plan) const {
    double sum = 0.0;
    for (const double time : plan.times) sum += costOfTime(time);
    for (int stop = 0; stop < stop_count_; ++stop) {
      if (plan.vehicles[stop] == kLeftOut) sum += problem_.stops[stop].prize;
    }
    return sum;
  }

  void retime(int vehicle) {
    double time = problem_.vehicles[vehicle].delay;
    int previous = problem_.startOf(vehicle);
    for (const int stop : plan_.routes[vehicle]) {
      time += problem_.travel(previous, stop) + problem_.stops[stop].service_time;
      plan_.vehicles[stop] = vehicle;
      previous = stop;
    }
    plan_.times[vehicle] = time;
  }

  /// The stop itself comes first.
  const std::vector<int>& neighboursOf(int stop) {
    std::vector<int>& near = neighbours_[stop];
    if (!near.empty()) return near;
    near.resize(stop_count_);
    std::iota(near.begin(), near.end(), 0);
    const int count = std::min(stop_count_, kMostRuined);
    std::ranges::partial_sort(near, near.begin() + count, {}, [&](int other) {
      return std::pair(other == stop ? -1.0 : problem_.travel(stop, other), other);
    });
    near.resize(count);
    return near;
  }

  /// Makes one stop follow the other, by reversing part of a route or by swapping two tails.
  void link(int one, int other) {
    const int first = plan_.vehicles[one];
    const int second = plan_.vehicles[other];
    if (first == kLeftOut || second == kLeftOut) return;
    std::vector<int>& route = plan_.routes[first];
    std::vector<int>& other_route = plan_.routes[second];
    const auto after_one = std::ranges::find(route, one) + 1;
    const auto at_other = std::ranges::find(other_route, other);
    if (one == other) {
      const bool head = random_.chance(0.5);
      std::reverse(head ? route.begin() : at_other, head ? after_one : route.end());
    } else if (first == second) {
      const bool forwards = after_one <= at_other;
      std::reverse(forwards ? after_one : at_other, forwards ? at_other + 1 : after_one - 1);
    } else if (problem_.vehicles[first].in_contact && problem_.vehicles[second].in_contact) {
      tail_.assign(after_one, route.end());
      route.erase(after_one, route.end());
      route.insert(route.end(), at_other, other_route.end());
      other_route.erase(at_other, other_route.end());
      other_route.insert(other_route.end(), tail_.begin(), tail_.end());
    }
    retime(first);
    retime(second);
  }

  void ruin() {
    for (const int stop : loose_) plan_.vehicles[stop] = kLeftOut;
    for (int vehicle = 0; vehicle < std::ssize(plan_.routes); ++vehicle) {
      const auto is_loose = [&](int stop) { return plan_.vehicles[stop] == kLeftOut; };
      if (std::erase_if(plan_.routes[vehicle], is_loose) > 0) retime(vehicle);
    }
  }

  /// Where it costs least, unless that is more than its prize.
  void insert(int stop) {
    const TeamProblem::Stop& task = problem_.stops[stop];
    const auto& travel = problem_.travel;
    double least_cost = task.prize;
    std::tuple best(kLeftOut, 0, 0.0);
    for (int vehicle = 0; vehicle < std::ssize(plan_.routes); ++vehicle) {
      if (task.holder != vehicle && !problem_.vehicles[vehicle].in_contact) continue;
      const std::vector<int>& route = plan_.routes[vehicle];
      int previous = problem_.startOf(vehicle);
      double least_detour = travel(route.empty() ? previous : route.back(), stop);
      auto place = static_cast<int>(route.size());
      for (int i = 0; i < std::ssize(route); previous = route[i++]) {
        const double detour =
            travel(previous, stop) + travel(stop, route[i]) - travel(previous, route[i]);
        if (detour >= least_detour) continue;
        least_detour = detour;
        place = i;
      }
      const double time = plan_.times[vehicle] + least_detour + task.service_time;
      const double added_cost = costOfTime(time) - costOfTime(plan_.times[vehicle]);
      if (added_cost >= least_cost) continue;
      least_cost = added_cost;
      best = {vehicle, place, time};
    }
    const auto [vehicle, place, time] = best;
    if (vehicle == kLeftOut) return;
    plan_.routes[vehicle].insert(plan_.routes[vehicle].begin() + place, stop);
    plan_.times[vehicle] = time;
    plan_.vehicles[stop] = vehicle;
  }

  const TeamProblem& problem_;
  int stop_count_;
  Random& random_;
  double horizon_ = 0.0;
  TeamPlan plan_;
  std::vector<std::vector<int>> neighbours_;
  std::vector<int> loose_;
  std::vector<int> tail_;
};

}  // namespace

Routes improveTeamRoutes(const TeamProblem& problem, Routes routes, const Annealing& annealing,
                         Random& random) {
  if (problem.stops.empty()) return routes;
  return TeamSearch(problem, random).run(std::move(routes), annealing);
}

}  // namespace racer
