#include "coordination/hgrid/coverage_guidance.hpp"

#include <algorithm>

namespace racer {
namespace {

constexpr double kCorridorMargin = 5.0;
constexpr int kCandidates = 8;
/// A metre still to go through unknown space counts more than one through known space.
constexpr double kUnknownWeight = 1.5;

std::vector<Vec3> centroidsOf(const Assignment& assignment) {
  std::vector<Vec3> centroids;
  for (const Assignment::Task& task : assignment.tasks) centroids.push_back(task.cluster->centroid);
  return centroids;
}

void leadOnward(const Vec3& onward, CellGraph& graph, Assignment& assignment) {
  assignment.onward = onward;
  const std::vector<Vec3> centroids = centroidsOf(assignment);
  const std::vector<double> lengths = graph.distancesFromCell(onward, centroids);
  for (std::size_t i = 0; i < centroids.size(); ++i) {
    assignment.tasks[i].onward_detour =
        lengthOrDetour(lengths[i], onward, centroids[i]) - (onward - centroids[i]).norm();
  }
}

void leadThrough(const std::vector<Vec3>& waypoints, CellGraph& graph, Assignment& assignment) {
  std::vector<Vec3> places = centroidsOf(assignment);
  for (const Vec3& waypoint : waypoints) {
    std::vector<double> lengths = graph.distancesFromCell(waypoint, places);
    for (std::size_t i = 0; i < places.size(); ++i)
      lengths[i] = lengthOrDetour(lengths[i], waypoint, places[i]);
    assignment.waypoints.push_back({waypoint, std::move(lengths)});
    places.push_back(waypoint);
  }
}

Assignment liveClustersIn(Tick now, const Box& region, Belief& belief) {
  belief.frontiers.update({&region, 1});
  Assignment assignment;
  for (auto& [id, cluster] : belief.frontiers.clusters()) {
    if (region.contains(cluster.centroid) && belief.isLive(cluster, now)) {
      assignment.tasks.push_back({&cluster});
    }
  }
  return assignment;
}

}  // namespace

Assignment clustersAlong(const std::vector<Cell>& coverage_path, const WorkSurvey& survey,
                         int guiding_cells, bool waypoints, CellGraph& graph) {
  Assignment assignment;
  std::vector<Vec3> unexplored;
  for (int i = 0; i < std::ssize(coverage_path); ++i) {
    if (i >= guiding_cells && !assignment.tasks.empty()) {
      leadOnward(coverage_path[i].centroid, graph, assignment);
      break;
    }
    for (const auto& [cluster, leaf] : survey.clusters) {
      if (coverage_path[i].leaves.contains(leaf)) assignment.tasks.push_back({cluster});
    }
    if (waypoints && i < guiding_cells && !coverage_path[i].holds_frontier)
      unexplored.push_back(coverage_path[i].centroid);
  }
  leadThrough(unexplored, graph, assignment);
  return assignment;
}

Assignment clusterTowards(Tick now, const Vec3& position, const Vec3& destination, Belief& belief,
                          CellGraph& graph, const Box& box) {
  const Vec3 margin = Vec3::Constant(kCorridorMargin);
  const Box corridor(position.cwiseMin(destination) - margin,
                     position.cwiseMax(destination) + margin);
  Assignment assignment = liveClustersIn(now, corridor, belief);
  if (assignment.tasks.empty()) assignment = liveClustersIn(now, box, belief);
  if (assignment.tasks.empty()) return assignment;

  std::ranges::stable_sort(assignment.tasks, {}, [&](const Assignment::Task& task) {
    const Vec3& centroid = task.cluster->centroid;
    return (centroid - position).norm() + kUnknownWeight * (destination - centroid).norm();
  });
  if (std::ssize(assignment.tasks) > kCandidates) assignment.tasks.resize(kCandidates);
  leadOnward(destination, graph, assignment);
  const std::vector<Vec3> centroids = centroidsOf(assignment);
  std::vector<double> costs = graph.distancesFromDrone(position, centroids);
  for (std::size_t i = 0; i < costs.size(); ++i) {
    const double onward = (destination - centroids[i]).norm() + assignment.tasks[i].onward_detour;
    costs[i] = lengthOrDetour(costs[i], position, centroids[i]) + kUnknownWeight * onward;
  }
  assignment.tasks = {assignment.tasks[std::ranges::min_element(costs) - costs.begin()]};
  return assignment;
}

}  // namespace racer
