#include "coordination/regions/stops.hpp"

#include <algorithm>

namespace racer {
namespace {

constexpr double kLongestWay = 3000.0;

}  // namespace

void Stops::survey(std::span<const Vec3> places, double least_volume,
                   const std::optional<Vec3>& errand) {
  regions_.survey(places);
  const ZoneGraph& graph = regions_.graph();
  surveyed_.clear();
  std::vector<int> goals;
  for (int region = 0; region < std::ssize(regions_.all()); ++region) {
    const int anchor = regions_.all()[region].anchor;
    if (regions_.all()[region].hidden <= least_volume) continue;
    surveyed_.push_back({region, static_cast<int>(goals.size())});
    goals.push_back(anchor);
  }
  regions_.fitTilesTo(static_cast<int>(surveyed_.size()));
  errand_goal_ = static_cast<int>(goals.size());
  errand_node_ = ZoneGraph::kNone;
  double nearest = kUnlimited;
  for (const int node : errand ? regions_.nodes() : std::span<const int>()) {
    const double gap = (graph.node(node).hub - *errand).squaredNorm();
    if (gap >= nearest) continue;
    nearest = gap;
    errand_node_ = node;
  }
  if (errand_node_ != ZoneGraph::kNone) goals.push_back(errand_node_);
  geodesics_.measure(graph, regions_.nodes(), goals);
  setAside({});
}

void Stops::setAside(std::span<const Vec3> places) {
  std::vector<std::uint8_t> is_aside(regions_.all().size());
  for (const Vec3& place : places) {
    if (const int region = regions_.regionAt(place); region != Regions::kNone) is_aside[region] = 1;
  }
  stops_ = surveyed_;
  std::erase_if(stops_, [&](const Stop& stop) { return is_aside[stop.region] != 0; });
  stop_of_region_.assign(regions_.all().size(), kNone);
  for (int stop = 0; stop < size(); ++stop) stop_of_region_[regionOf(stop)] = stop;
}

int Stops::stopAt(const Vec3& place) const {
  const int region = regions_.regionAt(place);
  return region == Regions::kNone ? kNone : stop_of_region_[region];
}

double Stops::lengthTo(int stop, int node) const {
  return std::min(kLongestWay, geodesics_.length(node, stops_[stop].goal));
}

Course Stops::courseThrough(std::span<const int> stops) const {
  Course course(regions_, geodesics_);
  for (const int stop : stops) course.addStop(anchorOf(stop), stops_[stop].goal);
  return course;
}

std::optional<Course> Stops::courseToErrand() const {
  if (errand_node_ == ZoneGraph::kNone) return std::nullopt;
  Course course(regions_, geodesics_);
  course.addStop(errand_node_, errand_goal_);
  return course;
}

}  // namespace racer
