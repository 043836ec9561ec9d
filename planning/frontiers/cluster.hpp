#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry.hpp"

namespace racer {

/// The frontier voxels of one octant, thinned to one.
struct FrontierSample {
  Index3 voxel;
  int weight = 0;
};

struct RatedViewpoint {
  Viewpoint viewpoint;
  /// The share of the cluster that it sees.
  double coverage = 0.0;
};

/// One entry of the paper's frontier information structure.
struct Cluster {
  /// Counts from 1 and is never reused: a cluster that changes is replaced.
  std::int64_t id = 0;
  std::vector<FrontierSample> samples;
  Vec3 centroid = Vec3::Zero();
  int voxel_count = 0;
  /// The unknown space behind it, from 0 for none to 1 for at least two pockets' worth.
  double openness = 0.0;
  /// Only a small, closed space lies behind it, such as a pillar's shadow.
  bool is_pocket = false;
  /// The cubic metres that a visit should reveal. Unlimited if the way leads on into the unknown.
  double gain = 0.0;
  /// The frontier update that last set these three.
  std::uint32_t appraised_in = 0;

  /// Best first. Sampled when a tour first needs them, so clusters in others' cells cost nothing.
  std::vector<RatedViewpoint> viewpoints;

  struct Link {
    std::int64_t to = 0;
    /// By how much the path between the best viewpoints is longer than the straight line.
    double detour = 0.0;
  };
  /// In the order of `to`.
  std::vector<Link> links;
};

}  // namespace racer
