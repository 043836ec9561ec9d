#pragma once

#include "planning/zones/course.hpp"

namespace racer {

/// The regions that hide enough for a visit, and the ways to them.
class Stops {
 public:
  static constexpr int kNone = -1;

  Stops(CellMap& cells, const FieldOfView& view, const RegionParams& params)
      : regions_(cells, view, params) {}

  /// Finds them afresh, for a drone at the first of `places` that has room. The way to an `errand`
  /// is measured too.
  void survey(std::span<const Vec3> places, double least_volume, const std::optional<Vec3>& errand);
  /// Sets aside the stops at these places, and no others. The rest get new numbers.
  void setAside(std::span<const Vec3> places);

  [[nodiscard]] int size() const { return static_cast<int>(stops_.size()); }
  [[nodiscard]] const Regions& regions() const { return regions_; }
  [[nodiscard]] int regionOf(int stop) const { return stops_[stop].region; }
  [[nodiscard]] int stopAt(const Vec3& place) const;
  [[nodiscard]] int anchorOf(int stop) const { return regions_.all()[regionOf(stop)].anchor; }
  [[nodiscard]] const Vec3& placeOf(int stop) const { return regions_.placeOf(regionOf(stop)); }
  [[nodiscard]] double hiddenAt(int stop) const { return regions_.all()[regionOf(stop)].hidden; }

  /// Metres from a node of the graph. Very long, but finite, if there is no way.
  [[nodiscard]] double lengthTo(int stop, int node) const;

  // Both are valid until the next survey.
  [[nodiscard]] Course courseThrough(std::span<const int> stops) const;
  /// As near to it as any way leads. Empty if there is no errand.
  [[nodiscard]] std::optional<Course> courseToErrand() const;

 private:
  struct Stop {
    int region;
    /// Among the geodesics.
    int goal;
  };

  Regions regions_;
  Geodesics geodesics_;
  std::vector<Stop> surveyed_;
  /// Those that are not set aside.
  std::vector<Stop> stops_;
  std::vector<int> stop_of_region_;
  int errand_node_ = ZoneGraph::kNone;
  int errand_goal_ = 0;
};

}  // namespace racer
