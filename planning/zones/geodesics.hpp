#pragma once

#include "planning/zones/zone_graph.hpp"

namespace racer {

/// The cheapest ways from every node to each of many goals, tolls included. All goals are measured
/// at once, in vector registers.
class Geodesics {
 public:
  /// Each node has a row. Row 0 stands for those that are left out.
  struct Table {
    struct Link {
      int row;
      std::int16_t steps;
    };
    /// The lanes of the widest vector.
    static constexpr std::size_t kPadding = 32;

    [[nodiscard]] std::span<const Link> linksOf(int row) const {
      return {links.data() + first_links[row], links.data() + first_links[row + 1]};
    }

    std::size_t goals = 0;
    std::size_t stride = 0;
    /// Both row after row.
    std::vector<std::int16_t> steps;
    std::vector<Link> links;
    std::vector<std::size_t> first_links;
  };

  /// Ways keep to `nodes`. It is quickest if those that lie together come together.
  void measure(const ZoneGraph& graph, std::span<const int> nodes, std::span<const int> goals);

  /// Metres; infinite if there is no way.
  [[nodiscard]] double length(int node, int goal) const {
    if (node == ZoneGraph::kNone) return kUnlimited;
    const int steps = table_.steps[rows_[node] * table_.stride + goal];
    return steps >= kFar ? kUnlimited : steps * step_;
  }

 private:
  static constexpr std::int16_t kFar = 30000;

  double step_ = 0.0;
  /// By node.
  std::vector<int> rows_;
  Table table_;
};

/// Shortens each node's entry to that of any other plus the way from there, if that stays under
/// `reach`. The ways include `toll_share` of their tolls.
void spreadLengths(const ZoneGraph& graph, std::vector<float>& lengths, double reach,
                   double toll_share);

}  // namespace racer
