#pragma once

#include <memory>

#include "coordination/coordination_params.hpp"
#include "coordination/coordinator.hpp"

namespace racer {

// The methods that the paper compares RACER with. Each is in the file of its name.
std::unique_ptr<Coordinator> makeIter(const Onboard& onboard, const CoordinationParams& params);
std::unique_ptr<Coordinator> makeMtsp(const Onboard& onboard, const CoordinationParams& params);
std::unique_ptr<Coordinator> makeAuc(const Onboard& onboard, const CoordinationParams& params);
std::unique_ptr<Coordinator> makePair(const Onboard& onboard, const CoordinationParams& params);
std::unique_ptr<Coordinator> makeNoHgrid(const Onboard& onboard, const CoordinationParams& params);
std::unique_ptr<Coordinator> makeHBfs(const Onboard& onboard, const CoordinationParams& params);
std::unique_ptr<Coordinator> makeHMtsp(const Onboard& onboard, const CoordinationParams& params);
std::unique_ptr<Coordinator> makeNoCp(const Onboard& onboard, const CoordinationParams& params);

}  // namespace racer
