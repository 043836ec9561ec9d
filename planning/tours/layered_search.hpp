#pragma once

#include <algorithm>
#include <limits>
#include <vector>

namespace racer {

/// The cheapest way through a graph of layers, taking one node from each; returns the node of the
/// first layer. `last_costs` are the costs of leaving the last layer, and `edge(layer, from, to)`
/// is the cost from a node of `layer` to one of the next. Relaxing the layers from last to first
/// gives what Dijkstra's algorithm would.
template <class EdgeCost>
int bestFirstNode(const std::vector<int>& layer_sizes, const std::vector<double>& first_costs,
                  std::vector<double> last_costs, const EdgeCost& edge) {
  std::vector<double> remaining = std::move(last_costs);
  for (int layer = static_cast<int>(layer_sizes.size()) - 2; layer >= 0; --layer) {
    std::vector<double> before(layer_sizes[layer], std::numeric_limits<double>::infinity());
    for (int from = 0; from < layer_sizes[layer]; ++from) {
      for (int to = 0; to < layer_sizes[layer + 1]; ++to) {
        before[from] = std::min(before[from], edge(layer, from, to) + remaining[to]);
      }
    }
    remaining = std::move(before);
  }
  for (std::size_t node = 0; node < remaining.size(); ++node) remaining[node] += first_costs[node];
  return static_cast<int>(std::ranges::min_element(remaining) - remaining.begin());
}

}  // namespace racer
