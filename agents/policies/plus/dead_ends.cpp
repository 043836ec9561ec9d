#include "agents/policies/plus/dead_ends.hpp"

#include <algorithm>

namespace racer {

void DeadEnds::addGate(const Vec3& gate, const Regions& regions, int stop) {
  const auto is_it = [&](const Vec3& other) { return (other - gate).norm() < 0.5 * radius_; };
  if (regions.regionAt(gate) == stop || std::ranges::any_of(places_, is_it)) {
    for (const int node : regions.all()[stop].nodes)
      regions.graph().forEachHiddenCell(node, [&](const Index3& cell) { cells_.writeOff(cell); });
  }
  places_.push_back(gate);
  cells_.giveUp(gate, radius_, field_);
}

}  // namespace racer
