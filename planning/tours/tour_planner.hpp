#pragma once

#include <optional>
#include <span>

#include "core/module_times.hpp"
#include "core/vehicle.hpp"
#include "planning/belief.hpp"
#include "planning/frontiers/viewpoint_sampler.hpp"
#include "planning/routing/router.hpp"
#include "planning/tours/assignment.hpp"
#include "planning/tours/gaze.hpp"
#include "planning/tours/leg_costs.hpp"

namespace racer {

struct TourParams {
  LegCosts legs;
  double open_bonus = 1.4;
  double stride_bonus = 0.5;
  int max_clusters = 400;
  int refined_clusters = 7;
  double refined_radius = 5.0;
  ViewpointParams viewpoints;
  GazeParams gaze;

  void declare(ParameterList& list) {
    list.group("tour", legs);
    list.add("tour.open_bonus", open_bonus, "s", {0, 100},
             "Bonus for starting at a cluster with much unknown space behind it");
    list.add("tour.stride_bonus", stride_bonus, "", {0, 1},
             "In the choice among the first cluster's viewpoints, this share of the straight "
             "flight to each is free");
    list.add("tour.max_clusters", max_clusters, "", {1, 100000},
             "A drone that holds more clusters tours only the nearest, and its target");
    list.add("tour.refined_clusters", refined_clusters, "", {1, 20},
             "Most clusters whose viewpoints are refined");
    list.add("tour.refined_radius", refined_radius, "m", {0, 50},
             "Refinement stops at the first cluster further away than this");
    list.group("viewpoints", viewpoints);
    list.group("gaze", gaze);
  }
};

/// The first stop of a tour.
struct Goal {
  std::int64_t cluster_id = 0;
  Vec3 centroid;
  std::vector<FrontierSample> samples;
  Viewpoint viewpoint;
};

/// Orders the assigned clusters by a TSP, then refines their viewpoints (Section VI-B).
class TourPlanner {
 public:
  using RoughLength = std::function<double(const Vec3&, const Vec3&)>;

  TourPlanner(Belief& belief, Router& router, ModuleTimes& times, const FieldOfView& view,
              const Limits& limits, const TourParams& params, Random random,
              RoughLength rough_length);

  /// Rests the clusters that cannot be seen or reached; nothing if that leaves none.
  /// Viewpoints in `taken` are a last resort. `target` is the cluster pursued so far, if any.
  std::optional<Goal> plan(Tick now, const Setpoint& from, const Assignment& assignment,
                           std::span<const KeepOut> taken, const Cluster* target);

  /// Drops an unreachable viewpoint, and those that share its island.
  void dropViewpointsAround(const Vec3& position, Cluster& cluster);

  /// What to face on the way to `goal`.
  [[nodiscard]] Vec3 gaze(const Setpoint& from, const Goal& goal) const {
    return chooseGaze(belief_.map, from, goal.centroid, view_, params_.gaze);
  }

 private:
  struct Stop {
    Cluster* cluster = nullptr;
    double detour_from_drone = 0.0;
    double onward_detour = 0.0;
    /// Its index in the assignment.
    std::size_t task = 0;
  };
  /// The stops before the first waypoint, and where the way goes on from them.
  struct Leg {
    std::vector<Stop> stops;
    std::optional<Vec3> onward;
  };

  std::vector<Stop> reachableStops(Tick now, const Vec3& from, const Assignment& assignment,
                                   std::span<const std::size_t> toured);
  std::optional<double> detourToBestViewpoint(const Vec3& from, Cluster& cluster);
  std::optional<double> detour(const Vec3& from, const Vec3& to);
  double detourBetween(Cluster& a, Cluster& b);
  Leg ordered(const Setpoint& from, const std::vector<Stop>& stops, const Assignment& assignment);
  void addWaypoints(const std::vector<Stop>& stops, const Assignment& assignment,
                    RoutingProblem& problem) const;
  Viewpoint refineFirst(const Setpoint& from, const std::vector<Stop>& tour,
                        const std::optional<Vec3>& onward, std::span<const KeepOut> taken);
  [[nodiscard]] double costOfStartingAt(const Stop& stop, const Setpoint& from) const;
  [[nodiscard]] double timeOnward(const Stop& stop, const Viewpoint& from,
                                  const Vec3& onward) const;

  Belief& belief_;
  Router& router_;
  ModuleTimes& times_;
  FieldOfView view_;
  Limits limits_;
  TourParams params_;
  ViewpointSampler sampler_;
  RoughLength rough_length_;
};

}  // namespace racer
