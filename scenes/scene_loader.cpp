#include "scenes/scene_loader.hpp"

#include <algorithm>
#include <array>

#include "core/input_error.hpp"
#include "scenes/input_file.hpp"

namespace racer {
namespace {

constexpr LaunchParams kBacksToTheRoom = {.turn_deg = 180};

constexpr std::array<Preset, 8> kPresets = {{
    {"pillar", generatePillars, {14, 30, 1.7}},
    {"office", generateOffice, {16, 30, 2}},
    {"forest", generateForest, {20, 24, 3}},
    {"forest-large", generateForest, {100, 100, 3}},
    {"forest-long", generateForest, {20, 100, 3}},
    {"forest-small", generateForest, {15, 12, 2}},
    {"room-small", generatePillars, {10, 6, 2}, kBacksToTheRoom},
    {"room-large", generatePillars, {15, 9, 2}, kBacksToTheRoom},
}};

constexpr double kStartClearance = 0.8;
/// For corridors, which a map file or a user's own start may offer nothing but.
constexpr double kTightStartClearance = 0.5;

std::shared_ptr<const World> generateWorld(const Preset& preset, const WorldSpec& spec,
                                           double voxel_size) {
  const LayoutParams layout = checked(spec.layout);
  WorldBuilder builder(spec.box.value_or(layout.box()), voxel_size);
  Random random(spec.seed, "layout");
  preset.generate(layout, random, builder);
  return builder.build();
}

void checkIsMapFile(const std::filesystem::path& path) {
  if (lowerCase(path.extension().string()) == ".pcd") return;
  std::error_code error;
  if (std::filesystem::is_regular_file(path, error)) {
    throw InputError(inQuotes(path.string()) +
                     " is not a map format that this version reads; convert it to a .pcd file");
  }
  std::vector<std::string> names;
  std::string listed;
  for (const Preset& preset : kPresets) {
    listed += names.emplace_back(preset.name) + ", ";
  }
  throw InputError("unknown scene '" + path.string() + "'; did you mean '" +
                   nearestChoice(path.stem().string(), names) + "'? The choices are " + listed +
                   "or a .pcd file");
}

std::shared_ptr<const World> readWorld(const WorldSpec& spec, double voxel_size) {
  checkIsMapFile(spec.source);
  PointCloud cloud = readPcd(spec.source);
  if (spec.up == UpAxis::kY) {
    for (Vec3& point : cloud) point = Vec3(point.x(), -point.z(), point.y());
  }
  return worldOfCloud(cloud, spec.box ? *spec.box : boxAround(cloud), voxel_size, spec.cloud);
}

std::vector<Viewpoint> placeTeam(const World& world, const WorldSpec& spec, int drones,
                                 std::span<const Viewpoint> given) {
  checkStarts(world, given);
  if (!given.empty()) return startsBeside(world, given, drones, kTightStartClearance);
  std::vector<Viewpoint> starts = chooseStarts(world, spec.launch, drones, kStartClearance);
  if (findPreset(spec.source) != nullptr || std::ssize(starts) == drones) return starts;
  return chooseStarts(world, spec.launch, drones, kTightStartClearance);
}

}  // namespace

std::span<const Preset> presets() { return kPresets; }

const Preset* findPreset(std::string_view name) {
  const auto* preset = std::ranges::find(kPresets, lowerCase(name), &Preset::name);
  return preset == kPresets.end() ? nullptr : preset;
}

WorldSpec::WorldSpec(std::string_view scene) : source(scene) {
  if (const Preset* preset = findPreset(scene)) {
    source = preset->name;
    layout = preset->layout;
    launch = preset->launch;
  }
}

std::shared_ptr<const World> loadWorld(const WorldSpec& spec, double voxel_size) {
  const Preset* preset = findPreset(spec.source);
  return preset != nullptr ? generateWorld(*preset, spec, voxel_size) : readWorld(spec, voxel_size);
}

Scene makeScene(const WorldSpec& spec, std::shared_ptr<const World> world, int drones,
                std::span<const Viewpoint> starts) {
  std::vector<Viewpoint> team =
      placeTeam(*world, spec, drones, starts.first(std::min<std::size_t>(starts.size(), drones)));
  if (team.empty()) {
    throw InputError(
        "the box has no place clear enough to start from; give --start or another --box");
  }
  if (std::ssize(team) < drones) {
    throw InputError("the scene has room to start " + std::to_string(team.size()) +
                     " drones, not " + std::to_string(drones) +
                     "; lower --drones, choose a larger scene, or give each a --start");
  }
  return {std::filesystem::path(spec.source).filename().string(), std::move(world),
          std::move(team)};
}

}  // namespace racer
