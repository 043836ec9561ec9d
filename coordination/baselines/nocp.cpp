#include "coordination/baselines/baselines.hpp"
#include "coordination/hgrid/hgrid_coordinator.hpp"

namespace racer {

/// RACER with one open tour of all its clusters, in place of the coverage path's guidance.
std::unique_ptr<Coordinator> makeNoCp(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<HgridCoordinator>(onboard, params, partitionByCvrp, Tour::kFrontierOnly);
}

}  // namespace racer
