#include "coordination/hgrid/optimistic_search.hpp"

#include <algorithm>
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

std::vector<Index3> OptimisticSearch::update(std::span<const BlockChange> changes) {
  std::vector<Index3> changed;
  for (const BlockChange& change : changes) {
    if (!change.occupied_changed) continue;
    const BlockMask& occupied = map_.block(change.id).occupied;
    for (int corner = 0; corner < kOctantsPerBlock; ++corner) {
      const Index3 octant = octantAt(change.block, corner);
      if (!octants_.contains(octant)) continue;
      const auto blocked = static_cast<std::uint8_t>(octantBits(occupied, corner) != 0);
      if (std::exchange(blocked_[indexOf(octant)], blocked) != blocked) changed.push_back(octant);
    }
  }
  return changed;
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

/// A search that fails has ordered all that it could reach by cost. A flood is several times
/// quicker.
bool OptimisticSearch::isJoined(const Index3& from, const Index3& to, const IndexBox& region) {
  const IndexBox walled = grown(region, 1);
  const Index3 strides = stridesOf(walled);
  const auto node_of = [&](const Index3& octant) { return (octant - walled.min()).dot(strides); };
  closed_.assign(node_of(walled.max()) + 1, 1);
  forEachIndex({region.min(), Index3(region.max().x(), region.max().y(), region.min().z())},
               [&](const Index3& foot) {
                 std::copy_n(&blocked_[indexOf(foot)], region.sizes().z() + 1,
                             &closed_[node_of(foot)]);
               });
  const int goal = node_of(to);
  if (closed_[goal] != 0) return false;
  flood_.resize(closed_.size() + 1);
  std::uint8_t* const closed = closed_.data();
  int* const bottom = flood_.data();
  int* top = bottom;
  *top++ = node_of(from);
  const std::array steps = {1, -1, strides.x(), -strides.x(), strides.y(), -strides.y()};
  for (const int* next = bottom; next != top && closed[goal] == 0; ++next) {
    for (const int step : steps) {
      *top = *next + step;
      top += 1 - std::exchange(closed[*top], 1);
    }
  }
  return closed[goal] != 0;
}

float OptimisticSearch::search(const Index3& from, const Index3& to, const IndexBox& region) {
  if (!isJoined(from, to, region)) return kNoWay;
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
    const int index = indexOf(here);
    const Index3 below = here - region.min();
    const Index3 above = region.max() - here;
    const auto has_room = [&](int axis, int step) {
      return step == 0 || (step < 0 ? below : above)[axis] > 0;
    };
#pragma GCC unroll 10
    for (const auto& [x, y, z] : kMoves) {
      if (!has_room(0, x) || !has_room(1, y) || !has_room(2, z)) continue;
      const Index3 move(x, y, z);
      const int next = node + move.dot(strides);
      const bool diagonal = x != 0 && y != 0;
      const float next_cost = cost + (diagonal ? std::numbers::sqrt2_v<float> : 1.0F);
      if (next_cost >= costs_[next] || blocked_[index + indexOf(move)] != 0) continue;
      if (diagonal && blocked_[index + x * strides_.x()] != 0 &&
          blocked_[index + y * strides_.y()] != 0) {
        continue;
      }
      costs_[next] = next_cost;
      open_.push(next_cost + kGreed * distanceBetween(here + move, to), next);
    }
  }
  return kNoWay;
}

}  // namespace racer
