#include "experiments/cli/scene_commands/scene_commands.hpp"

#include "scenes/world/world_voxels.hpp"

namespace racer {

RunConfig configOfOperand(const TypedArguments& typed) {
  std::vector<Setting> settings = {{"scene", typed.rest.front()}};
  for (const Setting& option : typed.options) {
    settings.push_back(option.key == "set" ? splitAssignment(option.value) : option);
  }
  return makeConfig(settings);
}

PointCloud obstaclePoints(const World& world) {
  PointCloud points;
  obstacleVoxels(world).intersect(boxVoxels(world)).forEach([&](const Index3& voxel) {
    points.push_back(world.grid().centreOf(voxel));
  });
  return points;
}

}  // namespace racer
