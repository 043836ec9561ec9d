#pragma once

#include "experiments/cli/subcommands.hpp"

namespace racer {

Subcommand inspectSubcommand();
Subcommand sceneSubcommand();

/// The config of the scene that the operand names, changed by the options. Throws InputError.
RunConfig configOfOperand(const TypedArguments& typed);

/// The centre of each occupied voxel in the box.
PointCloud obstaclePoints(const World& world);

}  // namespace racer
