#pragma once

#include <optional>

#include "core/random.hpp"
#include "core/sensors/field_of_view.hpp"
#include "mapping/distance/distance_field.hpp"
#include "planning/frontiers/cluster.hpp"

namespace racer {

struct ViewpointParams {
  double min_radius = 1.0;
  double max_radius = 1.8;
  int rings = 3;
  double step_deg = 15.0;
  int keep = 15;
  double clearance = 0.4;
  double min_coverage = 0.2;
  double min_share_of_best = 0.8;
  bool far_rings = true;

  void declare(ParameterList& list) {
    list.add("min_radius", min_radius, "m", {0.5, 10}, "Inner ring around a cluster's centroid");
    list.add("max_radius", max_radius, "m", {0.5, 10}, "Outer ring around a cluster's centroid");
    list.add("rings", rings, "", {1, 10}, "Rings of candidates");
    list.add("step_deg", step_deg, "deg", {2, 90}, "Angle between candidates on a ring");
    list.add("keep", keep, "", {1, 100}, "Most viewpoints kept for a cluster (N_V)");
    list.add("clearance", clearance, "m", {0.15, 0.8}, "Least room around a viewpoint");
    list.add("min_coverage", min_coverage, "", {0.01, 1},
             "Least share of its cluster that a viewpoint must see");
    list.add("min_share_of_best", min_share_of_best, "", {0, 1},
             "Least coverage of a kept viewpoint, relative to the cluster's best");
    list.add("far_rings", far_rings, "A pocket also has viewpoints at up to the camera's range");
  }
};

/// SampleViewpoints and SortAndPrune of Algorithm 3.
class ViewpointSampler {
 public:
  /// `random` turns the rings, so that no direction is favoured in every flight.
  ViewpointSampler(const OccupancyMap& map, DistanceField& field, const FieldOfView& view,
                   const ViewpointParams& params, Random random);

  /// Best first; empty if no safe place sees enough of the cluster.
  std::vector<RatedViewpoint> sample(const Cluster& cluster);

 private:
  struct Target {
    Vec3 position;
    double share = 0.0;
  };

  void chooseTargets(const Cluster& cluster);
  void sampleUpTo(double range, const Vec3& centre, std::vector<RatedViewpoint>& found);
  void sampleRing(const Vec3& centre, double radius, std::vector<RatedViewpoint>& found);
  [[nodiscard]] bool isLopsided() const;
  [[nodiscard]] double heightOfRing(double level, double radius) const;
  std::optional<Vec3> roomNear(const Vec3& place);
  [[nodiscard]] double coverage(const Vec3& position, const Vec3& forward) const;

  const OccupancyMap& map_;
  DistanceField& field_;
  ViewpointParams params_;
  FieldOfView view_;
  std::vector<Vec3> directions_;
  std::vector<Target> targets_;
  Box bounds_;
};

}  // namespace racer
