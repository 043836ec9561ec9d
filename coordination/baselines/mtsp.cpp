#include <algorithm>

#include "coordination/baselines/baselines.hpp"
#include "coordination/baselines/central_coordinator.hpp"

namespace racer {
namespace {

/// Faigl, Kulich and Přeučil (2012): all clusters are allocated at once, as a multiple TSP.
/// Their mTSP minimises the longest tour; a bound on each tour's stops stands for that here.
class Mtsp : public CentralCoordinator {
 public:
  using CentralCoordinator::CentralCoordinator;

 private:
  Routes allocate(std::span<const DroneStatus> drones, const std::vector<Marks>& last_marks,
                  const Clusters& live) override {
    RoutingProblem problem = tourProblem(drones, live);
    problem.use_every_vehicle = true;
    problem.demands.assign(live.size(), 1);
    problem.demands.resize(problem.costs.size());
    const double even_share = static_cast<double>(live.size()) / static_cast<double>(drones.size());
    problem.capacity = std::llround(std::ceil(params().mtsp_max_load * even_share));

    Routes last(drones.size());
    for (int i = 0; i < std::ssize(live); ++i) {
      if (const int owner = ownerOf(*live[i], last_marks); owner >= 0) last[owner].push_back(i);
    }
    return onboard().router.solve(problem, last).routes;
  }

  Clusters choose(Tick /*now*/, const DroneStatus& /*status*/, const Clusters& live) override {
    Clusters own = live;
    std::erase_if(own, [&](const Cluster* cluster) { return ownerOf(*cluster, marks()) != id(); });
    return own;
  }
};

}  // namespace

std::unique_ptr<Coordinator> makeMtsp(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<Mtsp>(onboard, params);
}

}  // namespace racer
