#include "planning/zones/geodesics.hpp"

#include <algorithm>
#include <utility>

#include "planning/open_list.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "planning/zones/geodesics.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Table = Geodesics::Table;

/// Returns whether any way from the row became shorter by one of the links.
HWY_INLINE bool relax(Table& table, int row, std::span<const Table::Link> links) {
  const hn::CappedTag<std::int16_t, Table::kPadding> d;
  std::int16_t* const steps = table.steps.data();
  const std::size_t stride = table.stride;
  auto changes = hn::Zero(d);
  for (std::size_t i = 0, goals = table.goals; i < goals; i += hn::Lanes(d)) {
    const auto own = hn::LoadU(d, steps + row * stride + i);
    auto best = own;
    for (const Table::Link& link : links) {
      const auto onward = hn::LoadU(d, steps + link.row * stride + i);
      best = hn::Min(best, hn::Add(onward, hn::Set(d, link.steps)));
    }
    hn::StoreU(best, d, steps + row * stride + i);
    changes = hn::Or(changes, hn::Xor(own, best));
  }
  return !hn::AllTrue(d, hn::Eq(changes, hn::Zero(d)));
}

/// Sweeps to and fro over the rows, until no way becomes shorter.
void settleWays(Table& table, std::span<const int> goal_rows) {
  const int rows = static_cast<int>(table.first_links.size()) - 1;
  std::vector<int> improved_at(rows);
  std::vector<int> relaxed_at(rows);
  std::vector<std::uint8_t> is_due(rows);
  std::vector<Table::Link> fresh;
  int clock = 1;
  const auto improve = [&](int row) {
    improved_at[row] = clock;
    for (const Table::Link& link : table.linksOf(row)) is_due[link.row] = 1;
  };
  std::ranges::for_each(goal_rows, improve);
  for (bool backwards = true; std::ranges::count(is_due, 1) > 0; backwards = !backwards) {
    for (int i = 1; i < rows; ++i) {
      const int row = backwards ? rows - i : i;
      if (std::exchange(is_due[row], 0) == 0) continue;
      const int since = std::exchange(relaxed_at[row], ++clock);
      const std::span<const Table::Link> links = table.linksOf(row);
      if (fresh.size() < links.size()) fresh.resize(links.size());
      std::size_t count = 0;
      for (const Table::Link& link : links) {
        fresh[count] = link;
        count += static_cast<std::size_t>(improved_at[link.row] > since);
      }
      if (relax(table, row, std::span(fresh).first(count))) improve(row);
    }
  }
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace racer {
namespace {

HWY_EXPORT(settleWays);

/// The longest way that can be measured, in diagonals of the box, and in metres at the least.
constexpr double kLongestWayInDiagonals = 15.0;
constexpr double kLeastLongestWay = 1000.0;
/// No sum of a way and an edge may overflow.
constexpr float kMostStepsOfEdge = 2500.0F;

}  // namespace

void Geodesics::measure(const ZoneGraph& graph, std::span<const int> nodes,
                        std::span<const int> goals) {
  const double diagonal = graph.cells().grid().bounds().diagonal().norm();
  step_ = std::max(kLeastLongestWay, kLongestWayInDiagonals * diagonal) / kFar;
  const auto steps_per_metre = static_cast<float>(1.0 / step_);
  const auto rows = static_cast<int>(nodes.size()) + 1;
  rows_.assign(graph.size(), 0);
  for (int row = 1; row < rows; ++row) rows_[nodes[row - 1]] = row;
  table_.links.clear();
  table_.first_links.assign(2, 0);
  for (const int node : nodes) {
    for (const ZoneGraph::Edge& edge : graph.edgesOf(node)) {
      const float steps = (edge.length + graph.tollOf(edge)) * steps_per_metre + 1.0F;
      if (rows_[edge.to] != 0)
        table_.links.push_back(
            {rows_[edge.to], static_cast<std::int16_t>(std::min(kMostStepsOfEdge, steps))});
    }
    table_.first_links.push_back(table_.links.size());
  }

  table_.goals = goals.size();
  table_.stride = hwy::RoundUpTo(goals.size(), Table::kPadding);
  table_.steps.assign(rows * table_.stride, kFar);
  std::vector<int> goal_rows;
  for (const int goal : goals) {
    table_.steps[rows_[goal] * table_.stride + goal_rows.size()] = 0;
    goal_rows.push_back(rows_[goal]);
  }
  HWY_DYNAMIC_DISPATCH(settleWays)(table_, goal_rows);
}

void spreadLengths(const ZoneGraph& graph, std::vector<float>& lengths, double reach,
                   double toll_share) {
  OpenList open;
  const auto expand = [&](int node) {
    for (const ZoneGraph::Edge& edge : graph.edgesOf(node)) {
      const float length =
          lengths[node] + edge.length + static_cast<float>(toll_share) * graph.tollOf(edge);
      if (length >= reach || length >= lengths[edge.to]) continue;
      lengths[edge.to] = length;
      open.push(length, edge.to);
    }
  };
  std::vector<int> sources;
  for (int node = 0; node < graph.size(); ++node) {
    if (lengths[node] < reach) sources.push_back(node);
  }
  std::ranges::for_each(sources, expand);
  std::vector<std::uint8_t> settled(graph.size());
  while (!open.empty()) {
    if (const int node = open.pop(); std::exchange(settled[node], 1) == 0) expand(node);
  }
}

}  // namespace racer
#endif
