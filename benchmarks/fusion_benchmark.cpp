// Depth fusion beside OctoMap. Both build a map from nothing, with the same sensor model.
#include <octomap/OcTree.h>

#include <memory>

#include "benchmarks/comparison.hpp"
#include "mapping/fusion/depth_fusion.hpp"

namespace racer {
namespace {

OccupancyMap fusedByOurs(const RecordedFlight& flight) {
  OccupancyMap map(flight.scene.world->box(), flight.map);
  DepthFusion fusion(flight.sensor, flight.map);
  for (const auto& [pose, image] : flight.frames) {
    fusion.fuse(image, pose, map);
    benchmark::DoNotOptimize(map.takeChanges());
  }
  return map;
}

/// The tree has its origin at the grid's, so that their voxels coincide.
octomap::point3d inTree(const Grid& grid, const Vec3& position) {
  const Eigen::Vector3f offset = (position - grid.origin()).cast<float>();
  return {offset.x(), offset.y(), offset.z()};
}

/// Our voxels start on the threshold, and OctoMap's at one half, so the bounds move by as much.
std::unique_ptr<octomap::OcTree> emptyTree(const MapParams& params) {
  const auto shifted = [&](double probability) {
    return octomap::probability(octomap::logodds(probability) -
                                octomap::logodds(params.occupied_probability));
  };
  auto tree = std::make_unique<octomap::OcTree>(params.voxel_size);
  tree->setProbHit(params.hit_probability);
  tree->setProbMiss(params.miss_probability);
  tree->setClampingThresMin(shifted(params.min_probability));
  tree->setClampingThresMax(shifted(params.max_probability));
  return tree;
}

/// A ray without a return ends beyond the range, which tells OctoMap that it hit nothing. Rays
/// stop just outside the box, since our map spends nothing on the space beyond it.
octomap::Pointcloud endPoints(const SensorParams& sensor, const Grid& grid,
                              const RecordedFrame& frame) {
  constexpr double kIntoVoxel = 1e-4;
  const Eigen::Matrix3d axes = frame.pose.orientation.toRotationMatrix();
  const Eigen::Array3d to_low = grid.bounds().min() - frame.pose.position;
  const Eigen::Array3d to_high = grid.bounds().max() - frame.pose.position;
  octomap::Pointcloud cloud;
  cloud.reserve(frame.image.depths.size());
  const float* depth = frame.image.depths.data();
  const RayLattice lattice = latticeOf(sensor.lidar, frame.image.number);
  for (int row = 0; row < frame.image.height; ++row) {
    for (int column = 0; column < frame.image.width; ++column) {
      const Vec3 ray =
          axes * (sensor.isLidar() ? lattice.ray(column, row) : sensor.camera.ray(column, row));
      const double exit = (to_low / ray.array()).max(to_high / ray.array()).minCoeff();
      const double beyond = (sensor.range() + grid.voxelSize()) / ray.norm();
      const double end = std::min({double{*depth++}, exit, beyond}) + kIntoVoxel;
      cloud.push_back(inTree(grid, frame.pose.position + end * ray));
    }
  }
  return cloud;
}

/// OctoMap clears every voxel that a ray touches, and we those whose centre is seen, so the two
/// know slightly different voxels.
void compareMaps(benchmark::State& state, const OccupancyMap& map, const octomap::OcTree& tree,
                 SensorKind sensor) {
  Agreement known_to_both;
  Agreement same_state;
  forEachIndex(map.grid().allVoxels(), [&](const Index3& voxel) {
    const Occupancy ours = map.at(voxel);
    const octomap::OcTreeNode* theirs = tree.search(inTree(map.grid(), map.grid().centreOf(voxel)));
    if (ours == Occupancy::kUnknown && theirs == nullptr) return;
    const bool both = ours != Occupancy::kUnknown && theirs != nullptr;
    known_to_both.add(both);
    if (both) same_state.add(tree.isNodeOccupied(theirs) == (ours == Occupancy::kOccupied));
  });
  known_to_both.report(state, "overlap", 0.9);
  // OctoMap moves each end to its voxel's centre, and a long ray then cuts more of what it grazed.
  same_state.report(state, "agreement", sensor == SensorKind::kLidar ? 0.98 : 0.99);
}

void fuseWithOurs(benchmark::State& state, const RecordedFlight& flight) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(fusedByOurs(flight));
}

/// Making the point clouds and freeing the tree are not timed.
template <bool kLazy>
void fuseWithOctomap(benchmark::State& state, const RecordedFlight& flight) {
  const Grid& grid = flight.scene.world->boxGrid();
  std::unique_ptr<octomap::OcTree> tree;
  while (state.KeepRunning()) {
    state.PauseTiming();
    tree = emptyTree(flight.map);
    for (const RecordedFrame& frame : flight.frames) {
      const octomap::Pointcloud cloud = endPoints(flight.sensor, grid, frame);
      state.ResumeTiming();
      tree->insertPointCloud(cloud, inTree(grid, frame.pose.position), flight.sensor.range(), kLazy,
                             /*discretize=*/true);
      state.PauseTiming();
    }
    state.ResumeTiming();
    if (kLazy) tree->updateInnerOccupancy();
  }
  compareMaps(state, fusedByOurs(flight), *tree, flight.sensor.kind);
}

}  // namespace

std::vector<Contender> fusionContenders() {
  return {
      {"fusion", "ours", fuseWithOurs},
      {"fusion", "OctoMap, discretized", fuseWithOctomap<false>},
      {"fusion", "OctoMap, discretized and lazy", fuseWithOctomap<true>},
      {"lidar-fusion", "ours", fuseWithOurs, SensorKind::kLidar},
      {"lidar-fusion", "OctoMap, discretized", fuseWithOctomap<false>, SensorKind::kLidar},
      {"lidar-fusion", "OctoMap, discretized and lazy", fuseWithOctomap<true>, SensorKind::kLidar}};
}

}  // namespace racer
