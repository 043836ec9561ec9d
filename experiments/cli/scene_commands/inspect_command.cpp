#include <spdlog/fmt/fmt.h>

#include <nlohmann/json.hpp>

#include "experiments/cli/scene_commands/scene_commands.hpp"
#include "scenes/coordinates_text.hpp"

namespace racer {
namespace {

constexpr auto kInspectOptions = std::to_array<Option>({
    {"up", "y|z", "The file's up axis", "auto: the file's, or z"},
    {"set", "KEY=VALUE", "Repeatable; set a parameter, such as import.scale=0.001", ""},
    {"json", "", "Print JSON instead of a table", ""},
});

constexpr std::string_view kInspectNotes =
    R"(FILE is a map file or a scene file. The box and the start are those that a mission would choose.

Example:
  racer_sim inspect office.stl --up y
)";

struct Inspection {
  std::string name;
  std::string_view counted = "points";
  std::uint64_t count = 0;
  Box bounds{};
  std::optional<Box> box{};
  std::optional<Viewpoint> start{};
  /// Why there is no box or no start.
  std::string problem{};
};

Inspection inspect(const RunConfig& config) {
  const WorldSpec& spec = config.world;
  const double voxel_size = config.mission.agent.map.voxel_size;
  std::shared_ptr<const World> world;
  if (spec.source.empty() || findPreset(spec.source) != nullptr)
    world = loadWorld(spec, voxel_size);
  const MapContents map = world ? MapContents{obstaclePoints(*world)} : readMapOf(spec);

  Inspection found{spec.name()};
  if (!map.triangles.empty()) found.counted = "triangles";
  found.count = map.triangles.size() + map.points.size() + map.cells.occupied_count;
  found.bounds = map.bounds();
  if (map.cells.extruded && found.count > 0) found.bounds.max().z() = spec.import.plan_height;
  // A map that cannot be flown is still described.
  try {
    if (!world) world = worldOfMap(map, spec, voxel_size);
    found.box = world->box();
    found.start = makeScene(spec, world, 1, config.starts).starts.front();
  } catch (const InputError& error) {
    found.problem = error.what();
  }
  return found;
}

std::string inspectionJson(const Inspection& found) {
  using Object = nlohmann::ordered_json;
  const auto list = [](const Vec3& point) { return Object{point.x(), point.y(), point.z()}; };
  const bool empty = found.bounds.isEmpty();
  Object json = {{"format_version", 1},
                 {"scene", found.name},
                 {found.counted, found.count},
                 {"min", empty ? Object() : list(found.bounds.min())},
                 {"max", empty ? Object() : list(found.bounds.max())},
                 {"box", nullptr},
                 {"start", nullptr},
                 {"problem", found.problem.empty() ? Object() : Object(found.problem)}};
  if (found.box) {
    json["box"] = list(found.box->min());
    for (const double value : found.box->max()) json["box"].push_back(value);
  }
  if (found.start) {
    json["start"] = list(found.start->position);
    json["start"].push_back(found.start->yaw);
  }
  return json.dump(2, ' ', false, Object::error_handler_t::replace) + '\n';
}

std::string inspectionTable(const Inspection& found) {
  std::string text;
  const auto row = [&](std::string_view label, const std::string& value) {
    text += fmt::format("{:<11}{}\n", label, value);
  };
  row("scene", found.name);
  row(found.counted, std::to_string(found.count));
  if (!found.bounds.isEmpty()) {
    row("min", coordinatesText(found.bounds.min()));
    row("max", coordinatesText(found.bounds.max()));
  }
  if (found.box) row("box", "--box=" + coordinatesText(*found.box));
  if (found.start) row("start", "--start=" + coordinatesText(found.start->position));
  if (!found.problem.empty()) row("problem", found.problem);
  return text;
}

ExitCode inspectCommand(const TypedArguments& typed, const Session& /*session*/) {
  const RunConfig config = configOfOperand(typed);
  const Inspection found = inspect(config);
  print(config.json ? inspectionJson(found) : inspectionTable(found));
  return kSuccess;
}

}  // namespace

Subcommand inspectSubcommand() {
  return {.name = "inspect",
          .usage = "FILE [options]",
          .purpose = "Describe a map, and suggest a box and a start",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = kInspectOptions,
          .notes = kInspectNotes,
          .run = inspectCommand};
}

}  // namespace racer
