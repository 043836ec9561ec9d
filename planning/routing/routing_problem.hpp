#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace racer {

/// Integer, so that gains are exact and every machine takes the same moves.
using Cost = std::int64_t;

/// Square and possibly asymmetric. Costs may be negative, and should stay within ±2^40.
/// The diagonal is never read.
class CostMatrix {
 public:
  explicit CostMatrix(int size = 0)
      : size_(size), costs_(static_cast<std::size_t>(size) * static_cast<std::size_t>(size)) {}

  [[nodiscard]] int size() const { return size_; }
  Cost& operator()(int from, int to) { return costs_[from * size_ + to]; }
  Cost operator()(int from, int to) const { return costs_[from * size_ + to]; }

 private:
  int size_;
  std::vector<Cost> costs_;
};

/// A route that may stop anywhere.
inline constexpr int kOpenEnd = -1;

struct Vehicle {
  int start = 0;
  /// A node (the start, for a closed tour) or kOpenEnd.
  int end = kOpenEnd;
};

/// TSP, mTSP and CVRP in one form. Every node that is no vehicle's start or end is a stop, and
/// must be visited once. The summed cost is minimised.
struct RoutingProblem {
  CostMatrix costs;
  std::vector<Vehicle> vehicles;
  /// For each node; empty if there is no capacity. Only the demands of stops count.
  std::vector<std::int64_t> demands;
  std::int64_t capacity = std::numeric_limits<std::int64_t>::max();
  /// Forbids empty routes, as far as there are stops.
  bool use_every_vehicle = false;

  /// The cost of a leg to a node or to kOpenEnd. Staying in place is free.
  [[nodiscard]] Cost legCost(int from, int to) const {
    return to == kOpenEnd || to == from ? 0 : costs(from, to);
  }
  [[nodiscard]] std::int64_t demand(int node) const { return demands.empty() ? 0 : demands[node]; }
  [[nodiscard]] std::int64_t excessOf(std::int64_t load) const {
    return load > capacity ? load - capacity : 0;
  }
};

/// For each vehicle, its stops in order, without its start and end.
using Routes = std::vector<std::vector<int>>;

struct RoutingSolution {
  Routes routes;
  Cost cost = 0;
  /// Demand above capacity, summed over the routes. Less excess beats less cost.
  std::int64_t excess = 0;
};

/// The stops in rising order. Throws InputError if the problem is malformed.
std::vector<int> stopsOf(const RoutingProblem& problem);

/// The cost and excess of given routes.
RoutingSolution evaluateRoutes(const RoutingProblem& problem, Routes routes);

}  // namespace racer
