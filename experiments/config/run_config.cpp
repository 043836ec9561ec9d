#include "experiments/config/run_config.hpp"

#include <algorithm>

#include "core/input_error.hpp"
#include "experiments/config/options.hpp"
#include "experiments/config/vehicles.hpp"
#include "mapping/fusion/depth_fusion.hpp"

namespace racer {
namespace {

[[noreturn]] void throwUnknownKey(const std::string& key, const ParameterList& parameters) {
  std::vector<std::string> keys;
  for (const Option& option : options()) keys.emplace_back(option.name);
  for (const Parameter& parameter : parameters.all()) keys.push_back(parameter.key);
  // Leaving out the group is a likelier slip than the edit distance suggests.
  const auto in_group = std::ranges::find_if(
      keys,
      [tail = '.' + lowerCase(key)](const std::string& full) { return full.ends_with(tail); });
  throw InputError("unknown key '" + key + "'; did you mean '" +
                   (in_group != keys.end() ? *in_group : nearestChoice(key, keys)) +
                   "'? --list-parameters lists them all");
}

void applySetting(const Setting& setting, RunConfig& config, const ParameterList& parameters) {
  const Option* option = findOption(setting.key);
  if (option != nullptr && option->apply != nullptr) return option->apply(setting, config);
  const std::string key =
      option != nullptr ? std::string(option->parameter) : lowerCase(setting.key);
  const auto found = std::ranges::find_if(parameters.all(), [&](const Parameter& parameter) {
    return parameter.key == key || (!key.empty() && parameter.alias == key);
  });
  if (found == parameters.all().end()) throwUnknownKey(setting.key, parameters);
  Parameter as_typed = *found;
  as_typed.key = setting.key;
  as_typed.assign(setting.value);
}

/// Presets go first, then the parameters that others follow.
int rankOf(const Setting& setting) {
  const std::string key = lowerCase(setting.key);
  if (key == "profile" || key == "vehicle") return 0;
  return leadsOthers(key) ? 1 : 2;
}

/// A preset goes before all that may change it. The scene is first of all. A preset on the command
/// line still follows the settings of files, since a run's config.yaml names every parameter.
std::vector<Setting> presetsFirst(std::span<const Setting> settings) {
  std::vector<Setting> ordered(settings.begin(), settings.end());
  const auto is_scene = [](const Setting& setting) { return lowerCase(setting.key) == "scene"; };
  const auto from_files = std::stable_partition(ordered.begin(), ordered.end(), is_scene);
  const auto typed = std::find_if(from_files, ordered.end(),
                                  [](const Setting& setting) { return setting.origin.empty(); });
  std::ranges::stable_sort(from_files, typed, {}, rankOf);
  std::ranges::stable_sort(typed, ordered.end(), {}, rankOf);
  return ordered;
}

}  // namespace

RunConfig makeConfig(std::span<const Setting> settings) {
  RunConfig config;
  ParameterList parameters;
  config.declare(parameters);
  CameraParams& camera = config.mission.agent.camera;
  camera.width = camera.height = 0;
  for (const Setting& setting : presetsFirst(settings)) {
    try {
      const AirframeParams airframe = config.mission.vehicle.airframe;
      applySetting(setting, config, parameters);
      followAirframe(airframe, config);
    } catch (const InputError& error) {
      if (setting.origin.empty()) throw;
      throw InputError(setting.origin + ": " + error.what());
    }
  }
  camera = withImageSize(camera, config.mission.agent.map.voxel_size);
  config.world.starts_given = !config.starts.empty();
  config.world.body_radius = config.mission.vehicle.airframe.radius;
  checkFailures(config.mission.failures, config.drones);
  return config;
}

}  // namespace racer
