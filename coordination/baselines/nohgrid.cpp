#include "coordination/baselines/baselines.hpp"
#include "coordination/baselines/cluster_exchange.hpp"

namespace racer {
namespace {

/// RACER's pairwise interaction with frontier clusters in place of cells, divided by an mTSP.
class NoHgrid : public ClusterExchange {
 public:
  NoHgrid(const Onboard& onboard, const CoordinationParams& params)
      : ClusterExchange(onboard, params),
        min_gain_(toCost(params.partition.min_gain / onboard.limits.speed)) {}

 private:
  std::optional<Routes> divide(RoutingProblem problem, const Routes& current) override {
    problem.use_every_vehicle = true;
    return improvedRoutes(problem, current, min_gain_, onboard().router);
  }

  Cost min_gain_;
};

}  // namespace

std::unique_ptr<Coordinator> makeNoHgrid(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<NoHgrid>(onboard, params);
}

}  // namespace racer
