#include "coordination/methods.hpp"

#include <algorithm>
#include <array>

#include "coordination/hgrid_coordinator.hpp"
#include "core/input_error.hpp"

namespace racer {
namespace {

struct Method {
  std::string_view name;
  std::unique_ptr<Coordinator> (*make)(const Onboard&, const CoordinationParams&);
};

template <class Type>
std::unique_ptr<Coordinator> make(const Onboard& onboard, const CoordinationParams& params) {
  return std::make_unique<Type>(onboard, params);
}

constexpr std::array kMethods = {
    Method{"racer", make<HgridCoordinator>},
};

}  // namespace

std::vector<std::string> methodNames() {
  std::vector<std::string> names(kMethods.size());
  std::ranges::transform(kMethods, names.begin(), &Method::name);
  return names;
}

std::unique_ptr<Coordinator> makeCoordinator(const Onboard& onboard,
                                             const CoordinationParams& params) {
  const std::string& name = onboard.briefing.method;
  const auto* method = std::ranges::find(kMethods, name, &Method::name);
  if (method == kMethods.end()) {
    throw InputError("unknown method '" + name + "'; the nearest valid choice is '" +
                     nearestChoice(name, methodNames()) + "'");
  }
  return method->make(onboard, params);
}

}  // namespace racer
