#pragma once

#include "planning/zones/regions.hpp"

namespace racer {

/// The places that a drone has given up. Each is shut in the drone's cells, until
/// its map changes there.
class DeadEnds {
 public:
  DeadEnds(DistanceField& field, CellMap& cells, double radius)
      : field_(field), cells_(cells), radius_(radius) {}

  [[nodiscard]] bool any() const { return !places_.empty(); }

  /// The drone could not get past `gate`, on its way to the region `stop`. The stop goes too if the
  /// gate lies in it, or has been given up before.
  void addGate(const Vec3& gate, const Regions& regions, int stop);
  /// The drone has to back out from there.
  void addGap(const Vec3& place) { cells_.giveUp(place, radius_, field_); }

 private:
  DistanceField& field_;
  CellMap& cells_;
  double radius_;
  std::vector<Vec3> places_;
};

}  // namespace racer
