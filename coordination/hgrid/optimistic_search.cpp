#include "coordination/hgrid/optimistic_search.hpp"

#include <array>
#include <limits>
#include <utility>

namespace racer {
namespace {

constexpr float kNoWay = std::numeric_limits<float>::infinity();
constexpr float kSettled = -1.0F;
constexpr float kGreed = 1.3F;
constexpr std::array<std::array<int, 3>, 10> kMoves = {{{1, 0, 0},
                                                        {-1, 0, 0},
                                                        {0, 1, 0},
                                                        {0, -1, 0},
                                                        {0, 0, 1},
                                                        {0, 0, -1},
                                                        {1, 1, 0},
                                                        {1, -1, 0},
                                                        {-1, 1, 0},
                                                        {-1, -1, 0}}};

Index3 stridesOf(const IndexBox& box) {
  const Index3 size = box.sizes() + Index3::Ones();
  return {size.z(), size.z() * size.x(), 1};
}

}  // namespace

OptimisticSearch::OptimisticSearch(const OccupancyMap& map)
    : map_(map),
      octants_(allOctants(map.grid())),
      strides_(stridesOf(octants_)),
      blocked_(indexOf(octants_.max()) + 1) {}

void OptimisticSearch::update(std::span<const BlockChange> changes) {
  for (const BlockChange& change : changes) {
    if (!change.occupied_changed) continue;
    const BlockMask& occupied = map_.block(change.id).occupied;
    for (int corner = 0; corner < kOctantsPerBlock; ++corner) {
      const Index3 octant = octantAt(change.block, corner);
      if (!octants_.contains(octant)) continue;
      blocked_[indexOf(octant)] = static_cast<std::uint8_t>(octantBits(occupied, corner) != 0);
    }
  }
}

double OptimisticSearch::length(const Index3& from, const Index3& to, const IndexBox& region) {
  const float octants = isStraight(from, to) ? distanceBetween(from, to)
                                             : search(from, to, region.intersection(octants_));
  return octants * kOctantSide * map_.grid().voxelSize();
}

/// Steps through faces only, so that the line cannot slip through a diagonal wall.
bool OptimisticSearch::isStraight(const Index3& from, const Index3& to) const {
  const Index3 span = (to - from).cwiseAbs();
  const Index3 step = (to - from).cwiseSign().cwiseProduct(strides_);
  Index3 taken = Index3::Zero();
  int index = indexOf(from);
  for (int left = span.sum(); left > 0; --left) {
    int axis = 0;
    for (int other = 1; other < 3; ++other) {
      if ((2 * taken[other] + 1) * span[axis] < (2 * taken[axis] + 1) * span[other]) axis = other;
    }
    ++taken[axis];
    index += step[axis];
    if (blocked_[index] != 0) return false;
  }
  return true;
}

float OptimisticSearch::search(const Index3& from, const Index3& to, const IndexBox& region) {
  const Index3 strides = stridesOf(region);
  const auto node_of = [&](const Index3& octant) { return (octant - region.min()).dot(strides); };
  costs_.assign(node_of(region.max()) + 1, kNoWay);
  costs_[node_of(from)] = 0.0F;
  open_.clear();
  open_.push(0.0F, node_of(from));
  while (!open_.empty()) {
    const int node = open_.pop();
    const float cost = std::exchange(costs_[node], kSettled);
    if (cost == kSettled) continue;
    if (node == node_of(to)) return cost;
    const Index3 here = region.min() + Index3(node % strides.y() / strides.x(), node / strides.y(),
                                              node % strides.x());
    for (const auto& [x, y, z] : kMoves) {
      const Index3 next = here + Index3(x, y, z);
      if (!region.contains(next) || isBlocked(next)) continue;
      const bool diagonal = x != 0 && y != 0;
      const float next_cost = cost + (diagonal ? std::numbers::sqrt2_v<float> : 1.0F);
      if (next_cost >= costs_[node_of(next)]) continue;
      if (diagonal && isBlocked(here + Index3(x, 0, 0)) && isBlocked(here + Index3(0, y, 0))) {
        continue;
      }
      costs_[node_of(next)] = next_cost;
      open_.push(next_cost + kGreed * distanceBetween(next, to), node_of(next));
    }
  }
  return kNoWay;
}

}  // namespace racer
