#include "coordination/regions/stops.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Columns. The work grows with the square of a window's area.
constexpr int kWindowSide = 96;
/// Square metres.
constexpr double kLeastArea = 0.18;
/// A passage that is wide enough need not have a column's centre in its very middle.
constexpr double kRoomShare = 0.93;
constexpr double kLongestTravel = 1000.0;

}  // namespace

Stops::Stops(ColumnMap& columns, double speed, double clearance, bool splits_regions)
    : columns_(columns), speed_(speed), regions_(kRoomShare * clearance, splits_regions) {}

void Stops::survey(const Index2& here, int level) {
  const Index2 side = columns_.size().cwiseMin(kWindowSide);
  const Index2 corner = (here - side / 2).cwiseMax(0).cwiseMin(columns_.size() - side);
  const ColumnBox area(corner, Index2(corner + side - Index2::Ones()));
  columns_.refresh(area, level);
  regions_.survey(columns_, area);

  stops_.clear();
  std::vector<int> anchors;
  for (int region = 0; region < std::ssize(regions_.all()); ++region) {
    if (regions_.all()[region].unknown_area < kLeastArea) continue;
    stops_.push_back({region, size()});
    anchors.push_back(regions_.all()[region].anchor);
  }
  geodesics_.measure(regions_, anchors);
  const int cell = regions_.openCellNear(here);
  std::erase_if(
      stops_, [&](const Stop& stop) { return geodesics_.length(stop.source, cell) == kUnlimited; });
  renumber();
}

void Stops::remove(std::span<const Index2> columns) {
  for (const Index2& column : columns) {
    if (const int region = regions_.regionAt(column); region != Regions::kNone)
      stop_of_region_[region] = kNone;
  }
  std::erase_if(stops_, [&](const Stop& stop) { return stop_of_region_[stop.region] == kNone; });
  renumber();
}

void Stops::renumber() {
  stop_of_region_.assign(regions_.all().size(), kNone);
  for (int stop = 0; stop < size(); ++stop) stop_of_region_[regionOf(stop)] = stop;
}

int Stops::stopAt(const Index2& column) const {
  const int region = regions_.regionAt(column);
  return region == Regions::kNone ? kNone : stop_of_region_[region];
}

double Stops::travelTime(int stop, int cell) const {
  return std::min(kLongestTravel,
                  geodesics_.length(stops_[stop].source, cell) * secondsPerColumn());
}

Course Stops::courseThrough(std::span<const int> stops) const {
  Course course(columns_, regions_, geodesics_);
  for (const int stop : stops) course.addStop(stops_[stop].region, stops_[stop].source);
  return course;
}

void Stops::abandon(int stop) {
  for (int cell = 0; cell < regions_.window().cellCount(); ++cell) {
    const Index2 column = regions_.window().columnOf(cell);
    if (regions_.regionAt(column) == regionOf(stop))
      columns_.at(column).unseeable = columns_.at(column).unknown.back();
  }
}

}  // namespace racer
