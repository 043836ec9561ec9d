#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>

#include "scenes/generators/layout.hpp"
#include "scenes/readers/map_world.hpp"
#include "scenes/scene.hpp"
#include "scenes/starts/starts.hpp"
#include "scenes/world/shapes.hpp"

namespace racer {

/// A generator with its default size and way to start.
struct Preset {
  std::string_view name;
  Generator generate;
  LayoutParams layout;
  LaunchParams launch{};
  /// For a `layout.size_z` of 0, if the preset allows that.
  double (*draw_height)(const LayoutParams&, Random&) = nullptr;
};

std::span<const Preset> presets();
std::vector<std::string> presetNames();
/// Ignores letter case. Null if there is no such preset.
const Preset* findPreset(std::string_view name);

/// What a scene file gives that no option can, and what `auto` goes back to.
struct SceneFile {
  std::filesystem::path path;
  std::vector<Solid> solids{};
  std::optional<Box> box{};
  std::vector<Viewpoint> starts{};
  std::optional<UpAxis> up{};
};

/// All that decides a world and where a team gathers in it, apart from its voxel size.
struct WorldSpec {
  /// A preset's name or a map file's path. Empty for a scene file that has only solids.
  std::string source;
  std::optional<SceneFile> file;
  std::uint64_t seed = 1;
  /// If absent, the layout's bounds, or those of the map's main space.
  std::optional<Box> box;
  /// A start of the user's may be anywhere in a map, so the box is then chosen around all of it.
  bool starts_given = false;
  /// The starts leave room for it, and so does the height of the box.
  double body_radius = kUsualRadius;
  /// If absent, as the map file or its format states.
  std::optional<UpAxis> up;
  LayoutParams layout;
  CloudParams cloud;
  ImportParams import;
  LaunchParams launch;

  WorldSpec() : WorldSpec("pillar") {}
  /// Takes the size and the launch from the preset, if `scene` names one.
  explicit WorldSpec(std::string_view scene);

  /// The preset's name, or that of the file without its folder.
  [[nodiscard]] std::string name() const;
  /// Every file that the world is made from. Throws InputError.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;

  void declare(ParameterList& list) {
    list.group("layout", layout);
    list.group("cloud", cloud);
    list.group("import", import);
    list.group("launch", launch);
  }
};

/// The layout that `preset` is generated with, once its height is drawn. Throws InputError.
LayoutParams layoutOf(const Preset& preset, const WorldSpec& spec);

/// Hears the name of each stage of a set-up as it begins.
using StageListener = std::function<void(std::string_view)>;
inline void ignoreStage(std::string_view /*stage*/) {}

/// Throws InputError.
std::shared_ptr<const World> loadWorld(const WorldSpec& spec, double voxel_size,
                                       const StageListener& begin = ignoreStage);

/// The two halves of `loadWorld` for a scene that is not generated. Each throws InputError.
MapContents readMapOf(const WorldSpec& spec, const StageListener& begin = ignoreStage);
std::shared_ptr<const World> worldOfMap(const MapContents& map, const WorldSpec& spec,
                                        double voxel_size,
                                        const StageListener& begin = ignoreStage);

/// Puts a team into the world of `spec`: the first drones at `starts`, and the rest beside them or,
/// with no starts, as `spec.launch` says. Throws InputError.
Scene makeScene(const WorldSpec& spec, std::shared_ptr<const World> world, int drones,
                std::span<const Viewpoint> starts = {});

}  // namespace racer
