#include "agents/methods.hpp"

#include <algorithm>
#include <array>
#include <mutex>

#include "coordination/baselines/baselines.hpp"
#include "coordination/hgrid/hgrid_coordinator.hpp"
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
    Method{"racer", makeRacer},     Method{kPlusMethod, makeRacer}, Method{"iter", makeIter, true},
    Method{"mtsp", makeMtsp, true}, Method{"auc", makeAuc},         Method{"pair", makePair},
    Method{"nohgrid", makeNoHgrid}, Method{"h-bfs", makeHBfs},      Method{"h-mtsp", makeHMtsp},
    Method{"nocp", makeNoCp},
};

/// The one mutable static. It only grows, so a name keeps its meaning for every mission.
struct MethodRegistry {
  MethodRegistry() {
    for (const Method& method : kMethods) {
      methods.push_back({std::string(method.name), method.make, method.needs_unlimited_range});
    }
  }

  std::mutex mutex;
  std::vector<AddedMethod> methods;
};

MethodRegistry& methodRegistry() {
  static MethodRegistry registry;
  return registry;
}

std::vector<AddedMethod> registeredMethods() {
  const std::scoped_lock lock(methodRegistry().mutex);
  return methodRegistry().methods;
}

AddedMethod methodNamed(std::string_view name) {
  for (const AddedMethod& method : registeredMethods()) {
    if (method.name == name) return method;
  }
  throw InputError("unknown method '" + std::string(name) + "'; the nearest valid choice is '" +
                   nearestChoice(name, methodNames()) + "'");
}

}  // namespace

void addMethod(AddedMethod method) {
  // Names are typed in any case, and written unquoted into YAML and shell scripts.
  const std::string& name = method.name;
  if (name.empty() || name.front() < 'a' || name == "null" ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
    throw InputError("'" + name +
                     "' cannot name a method; use lower-case letters, digits and dashes, start "
                     "with a letter, and avoid YAML's 'null'");
  }
  auto& [mutex, methods] = methodRegistry();
  const std::scoped_lock lock(mutex);
  if (std::ranges::count(methods, name, &AddedMethod::name) > 0) {
    throw InputError("there is a method '" + name + "' already; choose another name");
  }
  methods.push_back(std::move(method));
}

bool hasAddedMethods() { return registeredMethods().size() > kMethods.size(); }

std::vector<std::string> methodNames() {
  std::vector<std::string> names;
  std::ranges::transform(registeredMethods(), std::back_inserter(names), &AddedMethod::name);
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
