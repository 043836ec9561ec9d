#pragma once

#include "planning/gain/geodesics.hpp"

namespace racer {

/// The next few stops of a route, as a measure of how far a drone has still to fly. A stop that it
/// has seen from afar need not be flown to. The arguments must outlive it, unchanged.
class Course {
 public:
  static constexpr int kMostStops = 4;
  static constexpr int kOffCourse = kMostStops;
  /// Square metres by stop, and a spare entry for all else.
  using Areas = std::array<float, kMostStops + 1>;

  Course(const ColumnMap& columns, const Regions& regions, const Geodesics& geodesics)
      : columns_(columns), regions_(regions), geodesics_(geodesics) {}

  /// `source` is the region's anchor among the geodesics.
  void addStop(int region, int source);

  [[nodiscard]] int stopAt(const Index2& column) const;

  /// Metres to the first stop; infinite if no way is known.
  [[nodiscard]] double lengthToFirst(const Vec2& position) const {
    return lengthsFrom(position)[0];
  }
  /// Metres to the last stop, through those that are worth it with so much still unseen.
  [[nodiscard]] double lengthToGo(const Vec2& position, const Areas& unseen) const;

 private:
  struct Stop {
    int region = 0;
    int source = 0;
    /// Metres on to the last stop.
    double onward = 0.0;
  };

  [[nodiscard]] std::array<double, kMostStops> lengthsFrom(const Vec2& position) const;

  const ColumnMap& columns_;
  const Regions& regions_;
  const Geodesics& geodesics_;
  std::vector<Stop> stops_;
};

}  // namespace racer
