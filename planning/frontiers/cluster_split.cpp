#include "planning/frontiers/cluster_split.hpp"

#include <algorithm>

namespace racer {
namespace {

Cluster clusterOf(std::vector<FrontierSample> samples, const Grid& grid) {
  Cluster cluster;
  Vec3 sum = Vec3::Zero();
  for (const FrontierSample& sample : samples) {
    sum += sample.weight * sample.voxel.cast<double>();
    cluster.voxel_count += sample.weight;
  }
  cluster.centroid = grid.centreOf(Index3::Zero()) + grid.voxelSize() * sum / cluster.voxel_count;
  cluster.samples = std::move(samples);
  return cluster;
}

/// The axis to cut across, if the cluster is too wide or too tall.
std::optional<Vec3> splitAxis(const Cluster& cluster, const Grid& grid, double max_radius) {
  double xx = 0.0;
  double xy = 0.0;
  double yy = 0.0;
  bool too_wide = false;
  bool too_tall = false;
  for (const FrontierSample& sample : cluster.samples) {
    const Vec3 offset = grid.centreOf(sample.voxel) - cluster.centroid;
    xx += offset.x() * offset.x();
    xy += offset.x() * offset.y();
    yy += offset.y() * offset.y();
    too_wide |= offset.head<2>().squaredNorm() > square(max_radius);
    too_tall |= std::abs(offset.z()) > max_radius;
  }
  if (!too_wide) return too_tall ? std::optional<Vec3>(Vec3::UnitZ()) : std::nullopt;
  const double angle = 0.5 * math::atan2(2.0 * xy, xx - yy);
  return levelDirection(angle);
}

}  // namespace

std::vector<Cluster> splitIntoClusters(std::vector<FrontierSample> samples, const Grid& grid,
                                       double max_radius) {
  std::vector<Cluster> clusters;
  clusters.push_back(clusterOf(std::move(samples), grid));
  for (std::size_t i = 0; i < clusters.size();) {
    const std::optional<Vec3> axis = splitAxis(clusters[i], grid, max_radius);
    std::vector<FrontierSample> ahead;
    std::vector<FrontierSample> behind;
    if (axis) {
      for (const FrontierSample& sample : clusters[i].samples) {
        const double along = axis->dot(grid.centreOf(sample.voxel) - clusters[i].centroid);
        (along > 0.0 ? ahead : behind).push_back(sample);
      }
    }
    if (ahead.empty() || behind.empty()) {
      ++i;
      continue;
    }
    clusters[i] = clusterOf(std::move(behind), grid);
    clusters.push_back(clusterOf(std::move(ahead), grid));
  }
  return clusters;
}

}  // namespace racer
