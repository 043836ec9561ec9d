#pragma once

#include "planning/gain/course.hpp"

namespace racer {

/// The regions round a drone that hold enough unknown space, and that it may be able to reach.
class Stops {
 public:
  static constexpr int kNone = -1;

  Stops(ColumnMap& columns, double speed, double clearance, bool splits_regions);

  /// Finds them afresh, for a drone in column `here`.
  void survey(const Index2& here, int level);
  /// The other stops get new numbers.
  void remove(std::span<const Index2> columns);

  [[nodiscard]] int size() const { return static_cast<int>(stops_.size()); }
  [[nodiscard]] const Regions& regions() const { return regions_; }
  [[nodiscard]] int regionOf(int stop) const { return stops_[stop].region; }
  [[nodiscard]] int stopAt(const Index2& column) const;
  [[nodiscard]] int anchorOf(int stop) const { return regions_.all()[regionOf(stop)].anchor; }
  [[nodiscard]] Index2 columnOf(int stop) const {
    return regions_.window().columnOf(anchorOf(stop));
  }

  /// Seconds from a cell of the window. Very long, but finite, if there is no way.
  [[nodiscard]] double travelTime(int stop, int cell) const;
  /// The stop's unknown area, as seconds of flight at one metre for each square metre.
  [[nodiscard]] double sizeInSeconds(int stop) const {
    return regions_.all()[regionOf(stop)].unknown_area / speed_;
  }
  [[nodiscard]] double secondsPerColumn() const { return columns_.columnWidth() / speed_; }

  /// Valid until the next survey.
  [[nodiscard]] Course courseThrough(std::span<const int> stops) const;
  /// Takes what is unknown of it as not to be seen from this level.
  void abandon(int stop);

 private:
  struct Stop {
    int region;
    /// Among the geodesics.
    int source;
  };

  void renumber();

  ColumnMap& columns_;
  double speed_;
  Regions regions_;
  Geodesics geodesics_;
  std::vector<Stop> stops_;
  std::vector<int> stop_of_region_;
};

}  // namespace racer
