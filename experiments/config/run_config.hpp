#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "scenes/scene_loader.hpp"
#include "sim/mission.hpp"

namespace racer {

/// One choice of the user's, from the command line or a file.
struct Setting {
  /// A long option's name or a parameter's.
  std::string key;
  std::string value;
  /// Such as "a.yaml, line 3", for messages. Empty on the command line.
  std::string origin{};
  /// Where a relative path in `value` starts. Empty for the working directory.
  std::filesystem::path folder{};
};

/// Everything about one mission. It is a plain value, so a process may hold any number.
struct RunConfig {
  WorldSpec world;
  int drones = 4;
  std::vector<Viewpoint> starts;
  MissionParams mission;

  /// Empty to write nothing.
  std::filesystem::path out;
  bool force = false;
  bool json = false;

  void declare(ParameterList& list) {
    mission.declare(list);
    world.declare(list);
  }
};

/// Splits where the settings of one file, or of the command line, end.
std::vector<std::span<const Setting>> bySource(std::span<const Setting> settings);

/// Appends `later`, and drops what its presets overrule. The list then means the same on one
/// command line, where a preset yields to all else. Throws InputError.
void layOver(std::vector<Setting>& settings, std::span<const Setting> later);

/// The defaults, changed by each setting in turn. Throws InputError.
RunConfig makeConfig(std::span<const Setting> settings);

}  // namespace racer
