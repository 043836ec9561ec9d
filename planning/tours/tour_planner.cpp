#include "planning/tours/tour_planner.hpp"

#include <algorithm>
#include <numeric>

#include "planning/tours/layered_search.hpp"

namespace racer {
namespace {

/// Tries this many of a cluster's viewpoints before calling it unreachable.
constexpr int kReachAttempts = 3;
/// Costs come from a search of the map only up to this distance and this many expansions.
constexpr double kSearchedDistance = 7.0;
constexpr int kSearchBudget = 150;
/// A search that runs out of budget has found the way to be at least about this much longer.
constexpr double kBlockedStretch = 1.4;
/// What a blocked straight line is taken to cost, at least, without searching round it.
constexpr double kLeastDetour = 0.5;
constexpr double kTakenPenaltySeconds = 100.0;
constexpr double kForbiddenSeconds = 1e5;

const Viewpoint& bestViewpoint(const Cluster& cluster) {
  return cluster.viewpoints.front().viewpoint;
}

/// The indices of the nearest tasks, and of the target's. A tour's cost grows with the square of
/// its stops, and the far ones hardly move its first leg.
std::vector<std::size_t> tasksToTour(std::span<const Assignment::Task> tasks, int most,
                                     const Vec3& position, const Cluster* target) {
  std::vector<std::size_t> indices(tasks.size());
  std::iota(indices.begin(), indices.end(), 0);
  if (std::ssize(tasks) <= most) return indices;
  std::ranges::stable_sort(
      indices, {}, [&](std::size_t i) { return (tasks[i].cluster->centroid - position).norm(); });
  const auto is_other = [&](std::size_t i) { return tasks[i].cluster != target; };
  indices.erase(std::remove_if(indices.begin() + most, indices.end(), is_other), indices.end());
  return indices;
}

}  // namespace

TourPlanner::TourPlanner(Belief& belief, Router& router, ModuleTimes& times,
                         const FieldOfView& view, const Limits& limits, const TourParams& params,
                         Random random, RoughLength rough_length)
    : belief_(belief),
      router_(router),
      times_(times),
      view_(view),
      limits_(limits),
      params_(checked(params)),
      sampler_(belief.map, belief.field, view, params.viewpoints, random),
      rough_length_(std::move(rough_length)) {
  params_.legs = params_.legs.suitedTo(view);
}

std::optional<Goal> TourPlanner::plan(Tick now, const Setpoint& from, const Assignment& assignment,
                                      std::span<const KeepOut> taken, const Cluster* target) {
  const std::vector<std::size_t> toured =
      tasksToTour(assignment.tasks, params_.max_clusters, from.position, target);
  {
    const ScopedTimer timer(times_[Module::kFis]);
    for (const std::size_t i : toured) {
      Cluster& cluster = *assignment.tasks[i].cluster;
      if (cluster.viewpoints.empty()) cluster.viewpoints = sampler_.sample(cluster);
    }
  }
  const ScopedTimer timer(times_[Module::kPath]);
  const std::vector<Stop> stops = reachableStops(now, from.position, assignment, toured);
  if (stops.empty()) return std::nullopt;
  const auto [tour, onward] = ordered(from, stops, assignment);
  const Cluster& first = *tour.front().cluster;
  return Goal{first.id, first.centroid, first.samples, refineFirst(from, tour, onward, taken)};
}

std::vector<TourPlanner::Stop> TourPlanner::reachableStops(Tick now, const Vec3& from,
                                                           const Assignment& assignment,
                                                           std::span<const std::size_t> toured) {
  std::vector<Stop> stops;
  for (const std::size_t i : toured) {
    const Assignment::Task& task = assignment.tasks[i];
    if (const std::optional<double> found = detourToBestViewpoint(from, *task.cluster)) {
      stops.push_back({task.cluster, *found, task.onward_detour, i});
    } else {
      belief_.pursuits.rest(*task.cluster, now);
    }
  }
  return stops;
}

std::optional<double> TourPlanner::detourToBestViewpoint(const Vec3& from, Cluster& cluster) {
  for (int attempt = 0; attempt < kReachAttempts && !cluster.viewpoints.empty(); ++attempt) {
    const Vec3 position = bestViewpoint(cluster).position;
    if (const std::optional<double> found = detour(from, position)) return found;
    dropViewpointsAround(position, cluster);
  }
  return std::nullopt;
}

void TourPlanner::dropViewpointsAround(const Vec3& position, Cluster& cluster) {
  std::erase_if(cluster.viewpoints, [&](const RatedViewpoint& rated) {
    return belief_.paths.isStraight(position, rated.viewpoint.position);
  });
}

/// Nothing if there is surely no path.
std::optional<double> TourPlanner::detour(const Vec3& from, const Vec3& to) {
  const double straight = (to - from).norm();
  if (straight > kSearchedDistance) return rough_length_(from, to) - straight;
  if (const auto path = belief_.paths.find(from, to, {}, kSearchBudget))
    return lengthOf(*path) - straight;
  if (!belief_.paths.ranOutOfBudget()) return std::nullopt;
  return std::max(kBlockedStretch * straight, rough_length_(from, to)) - straight;
}

/// The newer cluster keeps the link, as the older one tends to outlive it.
double TourPlanner::detourBetween(Cluster& a, Cluster& b) {
  Cluster& newer = a.id > b.id ? a : b;
  const Cluster& older = a.id > b.id ? b : a;
  const auto link = std::ranges::lower_bound(newer.links, older.id, {}, &Cluster::Link::to);
  if (link != newer.links.end() && link->to == older.id) return link->detour;
  const auto found = detour(bestViewpoint(newer).position, bestViewpoint(older).position);
  return newer.links.insert(link, {older.id, found.value_or(kSearchedDistance)})->detour;
}

/// The cost matrix C_tsp. A fixed start and end take the place of its virtual depot.
TourPlanner::Leg TourPlanner::ordered(const Setpoint& from, const std::vector<Stop>& stops,
                                      const Assignment& assignment) {
  const std::optional<Vec3>& onward = assignment.onward;
  const int count = static_cast<int>(stops.size());
  const int drone = count + static_cast<int>(assignment.waypoints.size());
  const int end = onward ? drone + 1 : kOpenEnd;
  RoutingProblem problem;
  problem.costs = CostMatrix(drone + (onward ? 2 : 1));
  problem.vehicles = {{drone, end}};
  for (int i = 0; i < count; ++i) {
    const Viewpoint& viewpoint = bestViewpoint(*stops[i].cluster);
    problem.costs(drone, i) = toCost(costOfStartingAt(stops[i], from));
    if (onward) problem.costs(i, end) = toCost(timeOnward(stops[i], viewpoint, *onward));
    for (int j = 0; j < i; ++j) {
      const double detour = detourBetween(*stops[i].cluster, *stops[j].cluster);
      problem.costs(i, j) = problem.costs(j, i) = toCost(
          params_.legs.between(viewpoint, bestViewpoint(*stops[j].cluster), detour, limits_));
    }
  }
  addWaypoints(stops, assignment, problem);
  const RoutingSolution solution = router_.solve(problem);
  Leg leg{{}, onward};
  for (const int node : solution.routes.front()) {
    if (node < count) {
      leg.stops.push_back(stops[node]);
    } else if (!leg.stops.empty()) {
      leg.onward = assignment.waypoints[node - count].position;
      for (Stop& stop : leg.stops) stop.onward_detour = 0.0;
      break;
    }
  }
  return leg;
}

/// Their nodes follow those of the stops.
void TourPlanner::addWaypoints(const std::vector<Stop>& stops, const Assignment& assignment,
                               RoutingProblem& problem) const {
  const int count = static_cast<int>(stops.size());
  const auto [drone, end] = problem.vehicles.front();
  for (int node = count; node < drone; ++node) {
    const auto& [position, lengths] = assignment.waypoints[node - count];
    problem.costs(drone, node) = toCost(kForbiddenSeconds);
    if (assignment.onward)
      problem.costs(node, end) = toCost((*assignment.onward - position).norm() / limits_.speed);
    for (int other = 0; other < node; ++other) {
      const double length =
          lengths[other < count ? stops[other].task : assignment.tasks.size() + other - count];
      problem.costs(node, other) = problem.costs(other, node) = toCost(length / limits_.speed);
    }
  }
}

/// Local viewpoint refinement. All viewpoints of a cluster share its best one's detours.
Viewpoint TourPlanner::refineFirst(const Setpoint& from, const std::vector<Stop>& tour,
                                   const std::optional<Vec3>& onward,
                                   std::span<const KeepOut> taken) {
  std::vector<int> layer_sizes;
  std::vector<double> detours;
  for (std::size_t i = 0; i < tour.size() && std::ssize(layer_sizes) < params_.refined_clusters;
       ++i) {
    layer_sizes.push_back(static_cast<int>(tour[i].cluster->viewpoints.size()));
    if (i == 0) continue;
    detours.push_back(detourBetween(*tour[i - 1].cluster, *tour[i].cluster));
    if ((tour[i].cluster->centroid - from.position).norm() > params_.refined_radius) break;
  }

  const Stop& first = tour.front();
  std::vector<double> first_costs;
  for (const RatedViewpoint& rated : first.cluster->viewpoints) {
    const Vec3& position = rated.viewpoint.position;
    const double detour = belief_.paths.isStraight(from.position, position)
                              ? 0.0
                              : std::max(kLeastDetour, first.detour_from_drone);
    const bool is_taken =
        std::ranges::any_of(taken, [&](const KeepOut& ball) { return ball.holds(position); });
    // A far viewpoint keeps the drone at speed, and the frontier recedes before it gets there.
    const double stride = (position - from.position).norm() / limits_.speed;
    first_costs.push_back(params_.legs.fromDrone(from, rated.viewpoint, detour, limits_) -
                          params_.stride_bonus * stride + (is_taken ? kTakenPenaltySeconds : 0.0));
  }

  const Stop& last = tour[layer_sizes.size() - 1];
  const bool leads_onward = onward && layer_sizes.size() == tour.size();
  std::vector<double> last_costs;
  for (const RatedViewpoint& rated : last.cluster->viewpoints) {
    last_costs.push_back(leads_onward ? timeOnward(last, rated.viewpoint, *onward) : 0.0);
  }

  const int best =
      bestFirstNode(layer_sizes, first_costs, last_costs, [&](int layer, int a, int b) {
        return params_.legs.between(tour[layer].cluster->viewpoints[a].viewpoint,
                                    tour[layer + 1].cluster->viewpoints[b].viewpoint,
                                    detours[layer], limits_);
      });
  return first.cluster->viewpoints[best].viewpoint;
}

/// C_q,f. Any of a pocket's viewpoints will do, and on the far rings they lie far apart.
double TourPlanner::costOfStartingAt(const Stop& stop, const Setpoint& from) const {
  const Cluster& cluster = *stop.cluster;
  double least = kUnlimited;
  for (const RatedViewpoint& rated : cluster.viewpoints) {
    least = std::min(
        least, params_.legs.fromDrone(from, rated.viewpoint, stop.detour_from_drone, limits_));
    if (!cluster.is_pocket || !params_.viewpoints.far_rings) break;
  }
  return least - params_.open_bonus * cluster.openness;
}

/// C_h,f.
double TourPlanner::timeOnward(const Stop& stop, const Viewpoint& from, const Vec3& onward) const {
  return ((onward - from.position).norm() + stop.onward_detour) / limits_.speed;
}

}  // namespace racer
