#include "coordination/baselines/baselines.hpp"
#include "coordination/baselines/cluster_exchange.hpp"
#include "coordination/baselines/hand_over.hpp"

namespace racer {
namespace {

constexpr double kLeastGainSeconds = 0.3;

/// Klodt and Willert (2015): a pair hands over one cluster at a time, for as long as that makes
/// its two tours shorter and more equal.
class Pair : public ClusterExchange {
 public:
  using ClusterExchange::ClusterExchange;

 private:
  std::optional<Routes> divide(RoutingProblem problem, const Routes& current) override {
    return handOverStops(problem, current, params().pair_total_weight, toCost(kLeastGainSeconds));
  }
};

}  // namespace

std::unique_ptr<Coordinator> makePair(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<Pair>(onboard, params);
}

}  // namespace racer
