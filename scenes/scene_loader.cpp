#include "scenes/scene_loader.hpp"

#include <algorithm>
#include <array>

#include "core/input_error.hpp"
#include "scenes/coordinates_text.hpp"
#include "scenes/low_box.hpp"
#include "scenes/map_doubts.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_bulk.hpp"
#include "scenes/readers/map_file.hpp"
#include "scenes/starts/floor_start.hpp"
#include "scenes/starts/main_space.hpp"

namespace racer {
namespace {

constexpr LaunchParams kBacksToTheRoom = {.turn_deg = 180};

constexpr std::array<Preset, 10> kPresets = {{
    {"pillar", generatePillars, {14, 30, 1.7}},
    {"office", generateOffice, {16, 30, 2}},
    {"forest", generateForest, {20, 24, 3}},
    {"forest-large", generateForest, {100, 100, 3}},
    {"forest-long", generateForest, {20, 100, 3}},
    {"forest-small", generateForest, {15, 12, 2}},
    {"room-small", generatePillars, {10, 6, 2}, kBacksToTheRoom},
    {"room-large", generatePillars, {15, 9, 2}, kBacksToTheRoom},
    {"building", generateBuilding, {20, 14, 0}, {}, drawBuildingHeight},
    {"cave", generateCave, {40, 30, 12}},
}};

constexpr double kLowestLayout = 1.0;
constexpr double kStartClearance = 0.8;
/// For corridors, which a map file or a user's own start may offer nothing but.
constexpr double kTightStartClearance = kLeastStartRoom;

std::shared_ptr<const World> withSolids(WorldBuilder& builder, const WorldSpec& spec) {
  if (spec.file) {
    for (const Solid& solid : spec.file->solids) fillSolid(builder, solid);
  }
  return builder.build();
}

std::shared_ptr<const World> generateWorld(const Preset& preset, const WorldSpec& spec,
                                           double voxel_size) {
  const LayoutParams layout = layoutOf(preset, spec);
  Remarks remarks;
  WorldBuilder builder(
      highEnoughToFly(spec.box.value_or(layout.box()), spec.body_radius, remarks, 0.0), voxel_size);
  builder.setRemarks(remarks);
  Random random(spec.seed, "layout");
  builder.setGround(0.0);
  preset.generate(layout, random, builder);
  return withSolids(builder, spec);
}

void checkIsMapFile(const std::filesystem::path& path) {
  std::error_code error;
  if (hasMapExtension(path) || std::filesystem::is_regular_file(path, error)) return;
  const std::vector<std::string> names = presetNames();
  std::string listed;
  for (const std::string& name : names) listed += name + ", ";
  throw InputError("unknown scene '" + path.string() + "'; did you mean '" +
                   nearestChoice(path.stem().string(), names) + "'? The choices are " + listed +
                   "or a " + std::string(kMapFormats) + " file");
}

/// In a box that is larger than a building, the air around it can be the largest space.
bool mayHaveOutdoors(const World& world, const WorldSpec& spec) {
  const Preset* preset = findPreset(spec.source);
  if (preset == nullptr) return true;
  return preset->generate == generateBuilding &&
         !layoutOf(*preset, spec).box().contains(world.box());
}

std::vector<Viewpoint> placeInTheAir(const World& world, const WorldSpec& spec, int drones,
                                     std::span<const Viewpoint> given) {
  const StartRoom ample = {kStartClearance, spec.body_radius};
  const StartRoom tight = {kTightStartClearance, spec.body_radius};
  if (!given.empty()) return startsBeside(world, given, drones, tight);
  if (!mayHaveOutdoors(world, spec)) return chooseStarts(world, spec.launch, drones, ample);
  std::vector<Viewpoint> starts = chooseMapStarts(world, spec.launch, drones, ample);
  if (std::ssize(starts) == drones) return starts;
  return chooseMapStarts(world, spec.launch, drones, tight);
}

/// Drones that are placed beside one on a floor stand on it too, where they can.
std::vector<Viewpoint> placeTeam(const World& world, const WorldSpec& spec, int drones,
                                 std::span<const Viewpoint> given) {
  const double radius = spec.body_radius;
  checkStarts(world, given, radius);
  std::vector<Viewpoint> team =
      placeInTheAir(world, spec, drones, airborneStarts(world, given, radius));
  std::ranges::copy(given, team.begin());
  const bool leader_stands = !given.empty() && floorStartAt(world, given[0].position, radius);
  if (!spec.launch.from_floor && !leader_stands) return team;
  for (Viewpoint& start : std::span(team).subspan(given.size())) {
    const std::optional<Vec3> stand = standUnder(world, start.position, radius);
    if (!stand && spec.launch.from_floor) {
      throw InputError("the box has no floor to take off from under " +
                       coordinatesText(start.position) +
                       "; give each drone a --start on a floor, or turn launch.from_floor off");
    }
    start.position = stand.value_or(start.position);
  }
  return team;
}

}  // namespace

std::span<const Preset> presets() { return kPresets; }

std::vector<std::string> presetNames() {
  std::vector<std::string> names(kPresets.size());
  std::ranges::transform(kPresets, names.begin(), &Preset::name);
  return names;
}

const Preset* findPreset(std::string_view name) {
  const auto* preset = std::ranges::find(kPresets, lowerCase(name), &Preset::name);
  return preset == kPresets.end() ? nullptr : preset;
}

LayoutParams layoutOf(const Preset& preset, const WorldSpec& spec) {
  LayoutParams layout = checked(spec.layout);
  if (preset.draw_height == nullptr && layout.size_z < kLowestLayout) {
    throw InputError("layout.size_z is " + formatNumber(layout.size_z) + ", but the scene '" +
                     std::string(preset.name) + "' needs a height; give at least " +
                     formatNumber(kLowestLayout) + " m, or its usual " +
                     formatNumber(preset.layout.size_z));
  }
  if (preset.draw_height != nullptr && layout.size_z == 0) {
    Random random(spec.seed, "height");
    layout.size_z = preset.draw_height(layout, random);
  }
  return layout;
}

WorldSpec::WorldSpec(std::string_view scene) : source(scene) {
  if (const Preset* preset = findPreset(scene)) {
    source = preset->name;
    layout = preset->layout;
    launch = preset->launch;
  }
}

std::string WorldSpec::name() const {
  return (file ? file->path : std::filesystem::path(source)).filename().string();
}

std::vector<std::filesystem::path> WorldSpec::files() const {
  std::vector<std::filesystem::path> paths;
  if (hasMapExtension(source)) paths = filesOfMap(source);
  if (file) paths.push_back(file->path);
  return paths;
}

MapContents readMapOf(const WorldSpec& spec, const StageListener& begin) {
  if (spec.source.empty()) return {};
  checkIsMapFile(spec.source);
  begin("reading the map");
  return readMap(spec.source, spec.up, checked(spec.import).scale);
}

std::shared_ptr<const World> worldOfMap(const MapContents& map, const WorldSpec& spec,
                                        double voxel_size, const StageListener& begin) {
  Remarks on_box;
  const auto world_in = [&](const Box& box) {
    begin("filling the box " + coordinatesText(box) + " with the map");
    WorldBuilder builder(box, voxel_size);
    fillMap(builder, map, spec.import, spec.cloud);
    Remarks remarks = spec.source.empty() ? Remarks() : remarksOnWorld(map, spec, builder.world());
    remarks.doubts.insert(remarks.doubts.end(), on_box.doubts.begin(), on_box.doubts.end());
    builder.setRemarks(std::move(remarks));
    return withSolids(builder, spec);
  };
  if (spec.box) return world_in(highEnoughToFly(*spec.box, spec.body_radius, on_box));
  const auto around = [&](const Box& bounds) {
    return boxAround(map, bounds, spec.import, voxel_size);
  };
  if (spec.starts_given) return world_in(around(map.bounds()));

  const auto survey = [&](const Box& bounds) {
    std::shared_ptr<const World> world = world_in(around(bounds));
    begin("finding the main space");
    return std::pair(world, extentOfMainSpace(*world));
  };
  const Box bulk = boundsOfBulk(map);
  const auto can_be_flown = [&](const Box& bounds) {
    return !bounds.isEmpty() && bounds.sizes().minCoeff() >= kLowestMap &&
           fitsVoxelLimits(bounds, voxel_size);
  };
  const bool has_strays = !bulk.contains(map.bounds()) && can_be_flown(bulk);
  auto chosen = survey(has_strays && !can_be_flown(map.bounds()) ? bulk : map.bounds());
  // The box's faces close a map's open ends, unless a stray object moves them away.
  if (has_strays && !chosen.second.is_sheltered && can_be_flown(map.bounds())) {
    if (auto closer = survey(bulk); closer.second.is_sheltered) chosen = std::move(closer);
  }
  const auto& [world, extent] = chosen;
  return extent.box.contains(world->box()) ? world : world_in(extent.box);
}

std::shared_ptr<const World> loadWorld(const WorldSpec& spec, double voxel_size,
                                       const StageListener& begin) {
  const Preset* preset = findPreset(spec.source);
  return preset != nullptr ? generateWorld(*preset, spec, voxel_size)
                           : worldOfMap(readMapOf(spec, begin), spec, voxel_size, begin);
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
  return {spec.name(), std::move(world), std::move(team), spec.body_radius};
}

}  // namespace racer
