#include <spdlog/fmt/fmt.h>

#include <nlohmann/json.hpp>

#include "experiments/cli/scene_commands/scene_commands.hpp"
#include "experiments/cli/setup_progress.hpp"
#include "experiments/outputs/map_svg.hpp"
#include "experiments/report/atomic_file.hpp"
#include "scenes/coordinates_text.hpp"
#include "scenes/map_doubts.hpp"
#include "scenes/readers/input_file.hpp"
#include "sim/referee/coverage.hpp"

namespace racer {
namespace {

constexpr auto kInspectOptions = std::to_array<Option>({
    {"up", "y|z", "The file's up axis", "auto: the file's, or z"},
    {"box", "X0,Y0,Z0,X1,Y1,Z1", "The space to explore", "auto: around the main space"},
    {"start", "X,Y,Z[,YAW]", "Where the first drone starts", "auto"},
    {"out", "FILE.svg", "Draw the map from above and from the side", ""},
    {"set", "KEY=VALUE", "Repeatable; set a parameter, such as import.scale=0.001", ""},
    {"json", "", "Print JSON instead of a table", ""},
});

constexpr std::string_view kInspectNotes =
    R"(FILE is a map file or a scene file. The box and the start are those that a mission would choose.

Example:
  racer_sim inspect office.stl --up y --out office.svg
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
  std::optional<double> observable_volume{};
  Remarks remarks{};
  std::string drawing{};
};

/// A folder gets the file `map.svg`. Empty without --out.
std::filesystem::path drawingPath(const std::filesystem::path& out) {
  std::error_code error;
  if (out.empty()) return {};
  if (!out.has_extension() || std::filesystem::is_directory(out, error)) return out / "map.svg";
  if (lowerExtension(out) == ".svg") return out;
  throw InputError("inspect draws in SVG; give --out FILE.svg, or a folder");
}

/// All of the map and the box, with voxels as coarse as it takes.
std::shared_ptr<const World> worldToDraw(const MapContents& map, WorldSpec spec,
                                         const Inspection& found, double voxel_size) {
  constexpr double kMostVoxelsAcross = 2000;
  Box box = found.bounds.merged(found.box.value_or(Box()));
  if (box.isEmpty() || !(box.sizes().maxCoeff() < 1e9)) {
    throw InputError("there is nothing to draw: " + found.problem);
  }
  voxel_size = std::max(voxel_size, box.sizes().maxCoeff() / kMostVoxelsAcross);
  box.extend(box.min() + Vec3::Constant(voxel_size));
  while (!fitsVoxelLimits(box, voxel_size)) voxel_size *= 2;
  spec.box = box;
  return worldOfMap(map, spec, voxel_size);
}

Inspection inspect(const RunConfig& config, const StageListener& begin) {
  const WorldSpec& spec = config.world;
  const double voxel_size = config.mission.agent.map.voxel_size;
  const bool has_map = !spec.source.empty() && findPreset(spec.source) == nullptr;
  Scene scene{spec.name(), has_map ? nullptr : loadWorld(spec, voxel_size), {}};
  const MapContents map =
      has_map ? readMapOf(spec, begin) : MapContents{obstaclePoints(*scene.world)};

  Inspection found{spec.name()};
  if (!map.triangles.empty()) found.counted = "triangles";
  found.count = map.triangles.size() + map.points.size() + map.cells.occupied_count;
  found.bounds = map.bounds();
  if (map.cells.extruded && found.count > 0) found.bounds.max().z() = spec.import.plan_height;
  // A map that cannot be flown is still described.
  try {
    if (has_map) scene.world = worldOfMap(map, spec, voxel_size, begin);
    found.box = scene.world->box();
    begin("placing the start");
    scene = makeScene(spec, scene.world, 1, config.starts);
    found.start = scene.starts.front();
    found.observable_volume =
        Coverage(*scene.world, scene.starts, scene.body_radius).observableVolume();
  } catch (const InputError& error) {
    found.problem = error.what();
  }
  found.remarks = scene.world ? scene.world->remarks() : remarksOnFile(map, spec);
  if (!config.out.empty()) {
    begin("drawing");
    found.drawing =
        mapSvg(has_map ? *worldToDraw(map, spec, found, voxel_size) : *scene.world, scene);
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
                 {"problem", found.problem.empty() ? Object() : Object(found.problem)},
                 {"observable_volume_m3",
                  found.observable_volume ? Object(*found.observable_volume) : Object()},
                 {"doubts", found.remarks.doubts},
                 {"notes", found.remarks.notes}};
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
  if (found.observable_volume) {
    row("to explore", fmt::format("{:.1f} m^3, {:.0f}% of the box", *found.observable_volume,
                                  100 * *found.observable_volume / found.box->volume()));
  }
  for (const std::string& note : found.remarks.notes) row("note", note);
  for (const std::string& doubt : found.remarks.doubts) row("doubt", doubt);
  if (!found.problem.empty()) row("problem", found.problem);
  return text;
}

ExitCode inspectCommand(const TypedArguments& typed, const Session& session) {
  const RunConfig config = configOfOperand(typed);
  const std::filesystem::path drawing = drawingPath(config.out);
  const Inspection found = inspect(config, SetupProgress(session.tell).listener());
  if (!drawing.empty()) writeAtomically(std::filesystem::absolute(drawing), found.drawing);
  print(config.json ? inspectionJson(found) : inspectionTable(found));
  return kSuccess;
}

}  // namespace

Subcommand inspectSubcommand() {
  return {.name = "inspect",
          .usage = "FILE [options]",
          .purpose = "Describe or draw a map, and suggest a box and a start",
          .fewest_operands = 1,
          .most_operands = 1,
          .options = kInspectOptions,
          .notes = kInspectNotes,
          .run = inspectCommand};
}

}  // namespace racer
