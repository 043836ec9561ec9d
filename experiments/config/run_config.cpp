#include "experiments/config/run_config.hpp"

#include <algorithm>
#include <map>
#include <utility>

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

/// Null for an unknown key, and for an option that is more than a parameter.
const Parameter* parameterOf(const Setting& setting, const ParameterList& parameters) {
  const Option* option = findOption(setting.key);
  const std::string key =
      option != nullptr ? std::string(option->parameter) : lowerCase(setting.key);
  const auto found = std::ranges::find_if(parameters.all(), [&](const Parameter& parameter) {
    return !key.empty() && (parameter.key == key || parameter.alias == key);
  });
  return found == parameters.all().end() ? nullptr : &*found;
}

void assign(const Setting& setting, RunConfig& config, const ParameterList& parameters) {
  const Option* option = findOption(setting.key);
  if (option != nullptr && option->apply != nullptr) return option->apply(setting, config);
  const Parameter* parameter = parameterOf(setting, parameters);
  if (parameter == nullptr) throwUnknownKey(setting.key, parameters);
  Parameter as_typed = *parameter;
  as_typed.key = setting.key;
  as_typed.assign(setting.value);
}

void applySetting(const Setting& setting, RunConfig& config, const ParameterList& parameters) {
  const AirframeParams airframe = config.mission.vehicle.airframe;
  try {
    assign(setting, config, parameters);
  } catch (const InputError& error) {
    if (setting.origin.empty()) throw;
    throw InputError(setting.origin + ": " + error.what());
  }
  followAirframe(airframe, config);
}

/// Presets go first, then the parameters that others follow.
int rankOf(const Setting& setting) {
  const std::string key = lowerCase(setting.key);
  if (key == "profile" || key == "vehicle" || key == "sensor" || key == "localisation") return 0;
  return leadsOthers(key) ? 1 : 2;
}

/// A plan's own cut holds for each LiDAR on its axis, and its own noise for each localisation.
bool outlastsPresets(std::string_view key) {
  return key == "lidar.range" || key.starts_with("faults.") || key.starts_with("detector.");
}

bool setsOthers(const Setting& setting) { return rankOf(setting) < 2; }

std::string_view sourceOf(const Setting& setting) {
  return std::string_view(setting.origin).substr(0, setting.origin.rfind(", line "));
}

/// A preset goes before all that may change it. The scene is first of all. Any other preset still
/// follows the files before its own, since a run's config.yaml names every parameter.
std::vector<Setting> presetsFirst(std::span<const Setting> settings) {
  std::vector<Setting> ordered;
  for (const std::span<const Setting> layer : bySource(settings)) {
    const auto first = ordered.insert(ordered.end(), layer.begin(), layer.end());
    std::ranges::stable_sort(first, ordered.end(), {}, rankOf);
  }
  std::stable_partition(ordered.begin(), ordered.end(),
                        [](const Setting& setting) { return lowerCase(setting.key) == "scene"; });
  return ordered;
}

}  // namespace

std::vector<std::span<const Setting>> bySource(std::span<const Setting> settings) {
  std::vector<std::span<const Setting>> layers;
  for (auto first = settings.begin(); first != settings.end();) {
    const auto end = std::find_if(first, settings.end(), [&](const Setting& setting) {
      return sourceOf(setting) != sourceOf(*first);
    });
    layers.emplace_back(std::exchange(first, end), end);
  }
  return layers;
}

void layOver(std::vector<Setting>& settings, std::span<const Setting> later) {
  if (std::ranges::any_of(later, setsOthers)) {
    RunConfig config;
    ParameterList parameters;
    config.declare(parameters);
    for (const Setting& setting : presetsFirst(settings)) {
      if (setsOthers(setting) || parameterOf(setting, parameters) != nullptr) {
        applySetting(setting, config, parameters);
      }
    }
    std::map<const Parameter*, std::string> before;
    for (const Parameter& parameter : parameters.all()) before[&parameter] = parameter.text();
    for (const Setting& setting : presetsFirst(later)) {
      if (setsOthers(setting)) applySetting(setting, config, parameters);
    }
    std::erase_if(settings, [&](const Setting& setting) {
      const Parameter* parameter = parameterOf(setting, parameters);
      if (parameter == nullptr || parameter->text() == before.at(parameter)) return false;
      return !outlastsPresets(parameter->key) || sourceOf(setting) != sourceOf(later.front());
    });
  }
  settings.insert(settings.end(), later.begin(), later.end());
}

RunConfig makeConfig(std::span<const Setting> settings) {
  RunConfig config;
  ParameterList parameters;
  config.declare(parameters);
  CameraParams& camera = config.mission.agent.sensor.camera;
  camera.width = camera.height = 0;
  for (const Setting& setting : presetsFirst(settings)) applySetting(setting, config, parameters);
  camera = withImageSize(camera, config.mission.agent.map.voxel_size);
  config.world.starts_given = !config.starts.empty();
  config.world.body_radius = config.mission.vehicle.airframe.radius;
  checkFailures(config.mission.failures, config.drones);
  return config;
}

}  // namespace racer
