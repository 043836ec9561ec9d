#include <spdlog/fmt/fmt.h>

#include "experiments/cli/scene_commands/scene_commands.hpp"
#include "experiments/cli/setup_progress.hpp"
#include "experiments/outputs/data_files.hpp"
#include "experiments/report/atomic_file.hpp"
#include "scenes/coordinates_text.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

constexpr auto kExportOptions = std::to_array<Option>({
    {"out", "FILE.pcd", "The file to write", ""},
    {"scene-seed", "S", "Seed of a generated scene's layout", "1"},
    {"box", "X0,Y0,Z0,X1,Y1,Z1", "The part to export", "auto: the scene's"},
    {"up", "y|z", "A map file's up axis", "auto: the file's, or z"},
    {"set", "KEY=VALUE", "Repeatable; set a parameter, such as layout.density=0.5", ""},
});

constexpr std::string_view kExportNotes =
    R"(NAME is a preset, a scene file or a map file. The cloud has a point for each occupied voxel.

Example:
  racer_sim scene office --scene-seed 3 --out office.pcd
)";

void checkExportPath(const RunConfig& config) {
  if (lowerExtension(config.out) != ".pcd") {
    throw InputError("scene writes a point cloud; give --out FILE.pcd");
  }
  std::error_code error;
  if (std::filesystem::is_directory(config.out, error) ||
      std::filesystem::equivalent(config.out, config.world.source, error)) {
    throw InputError(inQuotes(config.out.string()) +
                     " is a folder or the map itself; give another --out");
  }
}

ExitCode exportCommand(const TypedArguments& typed, const Session& session) {
  const RunConfig config = configOfOperand(typed);
  checkExportPath(config);
  const auto world = loadWorld(config.world, config.mission.agent.map.voxel_size,
                               SetupProgress(session.tell).listener());
  const PointCloud points = obstaclePoints(*world);
  writeAtomically(std::filesystem::absolute(config.out), pcdText(points, world->box()));
  session.tell(fmt::format("wrote {} points; fly them with --box={} --set cloud.closing_distance=0",
                           points.size(), coordinatesText(world->box())));
  return kSuccess;
}

}  // namespace

Subcommand sceneSubcommand() {
  return {.name = "scene",
          .usage = "NAME --out FILE.pcd [options]",
          .purpose = "Export a scene as a point cloud",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = kExportOptions,
          .notes = kExportNotes,
          .run = exportCommand};
}

}  // namespace racer
