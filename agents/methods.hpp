#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "coordination/coordination_params.hpp"
#include "coordination/coordinator.hpp"

namespace racer {

/// It sweeps first, and leaves what remains to the coordinator of `racer`.
inline constexpr std::string_view kPlusMethod = "racer-plus";

/// A method from outside the project.
struct AddedMethod {
  std::string name;
  std::function<std::unique_ptr<Coordinator>(const Onboard&, const CoordinationParams&)> make;
  bool needs_unlimited_range = false;
};

/// For the rest of the process. Throws InputError if the name is taken or malformed.
void addMethod(AddedMethod method);
bool hasAddedMethods();

/// Ours, then the added ones.
std::vector<std::string> methodNames();

/// Whether the method is central, and so needs constant contact with every drone. Throws InputError
/// if there is no such method.
bool needsUnlimitedRange(std::string_view method);

/// The coordinator of `onboard.briefing.method`. Throws InputError if there is no such method.
std::unique_ptr<Coordinator> makeCoordinator(const Onboard& onboard,
                                             const CoordinationParams& params);

}  // namespace racer
