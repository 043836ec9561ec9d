#pragma once

#include <optional>
#include <span>

#include "scenes/generators/layout.hpp"
#include "scenes/maps/cloud_world.hpp"
#include "scenes/scene.hpp"
#include "scenes/starts.hpp"

namespace racer {

/// A generator with its default size and way to start.
struct Preset {
  std::string_view name;
  Generator generate;
  LayoutParams layout;
  LaunchParams launch{};
};

std::span<const Preset> presets();
/// Ignores letter case. Null if there is no such preset.
const Preset* findPreset(std::string_view name);

enum class UpAxis : std::uint8_t { kY, kZ };

/// All that decides a world and where a team gathers in it, apart from its voxel size.
struct WorldSpec {
  /// A preset's name or a map file's path.
  std::string source;
  std::uint64_t seed = 1;
  /// If absent, the layout's or the map's own bounds.
  std::optional<Box> box;
  UpAxis up = UpAxis::kZ;
  LayoutParams layout;
  CloudParams cloud;
  LaunchParams launch;

  WorldSpec() : WorldSpec("pillar") {}
  /// Takes the size and the launch from the preset, if `scene` names one.
  explicit WorldSpec(std::string_view scene);

  void declare(ParameterList& list) {
    list.group("layout", layout);
    list.group("cloud", cloud);
    list.group("launch", launch);
  }
};

/// Throws InputError.
std::shared_ptr<const World> loadWorld(const WorldSpec& spec, double voxel_size);

/// Puts a team into the world of `spec`: the first drones at `starts`, and the rest beside them or,
/// with no starts, as `spec.launch` says. Throws InputError.
Scene makeScene(const WorldSpec& spec, std::shared_ptr<const World> world, int drones,
                std::span<const Viewpoint> starts = {});

}  // namespace racer
