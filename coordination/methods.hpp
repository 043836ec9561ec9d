#pragma once

#include <memory>
#include <string>
#include <vector>

#include "coordination/coordination_params.hpp"
#include "coordination/coordinator.hpp"

namespace racer {

std::vector<std::string> methodNames();

/// The coordinator of `onboard.briefing.method`. Throws InputError if there is no such method.
std::unique_ptr<Coordinator> makeCoordinator(const Onboard& onboard,
                                             const CoordinationParams& params);

}  // namespace racer
