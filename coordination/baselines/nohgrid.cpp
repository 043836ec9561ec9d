#include "coordination/baselines/baselines.hpp"
#include "coordination/baselines/cluster_exchange.hpp"
#include "coordination/pairwise/workload.hpp"

namespace racer {
namespace {

/// RACER's pairwise interaction with frontier clusters in place of cells, divided by an mTSP.
class NoHgrid : public ClusterExchange {
 public:
  NoHgrid(const Onboard& onboard, const CoordinationParams& params)
      : ClusterExchange(onboard, params),
        min_gain_(toCost(params.partition.min_gain / onboard.limits.speed)),
        work_per_cluster_(toCost(kMetresPerFrontier / onboard.limits.speed)),
        spare_busier_(params.partition.spare_busier) {}

 private:
  std::optional<Routes> divide(RoutingProblem problem, const Routes& current) override {
    problem.use_every_vehicle = true;
    std::optional<Routes> routes = improvedRoutes(problem, current, min_gain_, onboard().router);
    const std::vector<Cost> work(problem.costs.size(), work_per_cluster_);
    if (routes && spare_busier_ && burdensBusier(problem, work, current, *routes)) routes.reset();
    return routes;
  }

  Cost min_gain_;
  Cost work_per_cluster_;
  bool spare_busier_;
};

}  // namespace

std::unique_ptr<Coordinator> makeNoHgrid(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<NoHgrid>(onboard, params);
}

}  // namespace racer
