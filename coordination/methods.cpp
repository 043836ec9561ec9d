#include "coordination/methods.hpp"

#include <algorithm>
#include <array>

#include "coordination/baselines/baselines.hpp"
#include "coordination/hgrid_coordinator.hpp"
#include "core/input_error.hpp"

namespace racer {
namespace {

struct Method {
  std::string_view name;
  std::unique_ptr<Coordinator> (*make)(const Onboard&, const CoordinationParams&);
  bool needs_unlimited_range = false;
};

std::unique_ptr<Coordinator> makeRacer(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<HgridCoordinator>(onboard, params, partitionByCvrp,
                                            Tour::kCoverageGuided);
}

constexpr std::array kMethods = {
    Method{"racer", makeRacer}, Method{"iter", makeIter, true}, Method{"mtsp", makeMtsp, true},
    Method{"auc", makeAuc},     Method{"pair", makePair},       Method{"nohgrid", makeNoHgrid},
    Method{"h-bfs", makeHBfs},  Method{"h-mtsp", makeHMtsp},    Method{"nocp", makeNoCp},
};

const Method& methodNamed(std::string_view name) {
  const auto* method = std::ranges::find(kMethods, name, &Method::name);
  if (method == kMethods.end()) {
    throw InputError("unknown method '" + std::string(name) + "'; the nearest valid choice is '" +
                     nearestChoice(name, methodNames()) + "'");
  }
  return *method;
}

}  // namespace

std::vector<std::string> methodNames() {
  std::vector<std::string> names(kMethods.size());
  std::ranges::transform(kMethods, names.begin(), &Method::name);
  return names;
}

bool needsUnlimitedRange(std::string_view method) {
  return methodNamed(method).needs_unlimited_range;
}

std::unique_ptr<Coordinator> makeCoordinator(const Onboard& onboard,
                                             const CoordinationParams& params) {
  return methodNamed(onboard.briefing.method).make(onboard, params);
}

}  // namespace racer
