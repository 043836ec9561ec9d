#include "experiments/config/config_file.hpp"

#include <spdlog/fmt/fmt.h>

#include "experiments/config/options.hpp"
#include "experiments/config/yaml_settings.hpp"
#include "experiments/version.hpp"

namespace racer {
namespace {

std::string yamlString(const std::string& text) {
  YAML::Emitter emitter;
  emitter << YAML::DoubleQuoted << text;
  return emitter.c_str();
}

std::string exactText(const Vec3& point) {
  return fmt::format("{}, {}, {}", point.x(), point.y(), point.z());
}

}  // namespace

std::vector<Setting> readConfigFile(const std::filesystem::path& path) {
  YamlSettings settings(path);
  for (const YAML::Node& document : settings.documents()) settings.addMap(document);
  return settings.take();
}

std::string configText(RunConfig config) {
  const WorldSpec& world = config.world;
  const bool generated = findPreset(world.source) != nullptr;
  std::string text = fmt::format(
      "# Written by racer_sim {}. `racer_sim --config` on this file repeats the run.\n"
      "format_version: {}\n\n"
      "scene: {}\nscene-seed: {}\nup: {}\ndrones: {}\nmethod: {}\nseed: {}\n",
      kVersion, kFormatVersion,
      generated ? world.source : yamlString(std::filesystem::weakly_canonical(world.source)),
      world.seed, world.up == UpAxis::kY ? "\"y\"" : "z", config.drones, config.mission.method,
      config.mission.seed);
  if (world.box) {
    text +=
        fmt::format("box: [{}, {}]\n", exactText(world.box->min()), exactText(world.box->max()));
  }
  if (!config.starts.empty()) text += "start:\n";
  for (const Viewpoint& start : config.starts) {
    text += fmt::format("  - [{}, {}]\n", exactText(start.position), start.yaw);
  }

  if (!config.mission.failures.empty()) text += "fail:\n";
  for (const Failure& failure : config.mission.failures) {
    text += fmt::format("  - {}\n", yamlString(failureText(failure)));
  }

  ParameterList parameters;
  config.declare(parameters);
  std::string dotted = "\n";
  for (const Parameter& parameter : parameters.all()) {
    if (const Option* option = optionFor(parameter)) {
      text += fmt::format("{}: {}\n", option->name, parameter.text());
    } else if (!parameter.key.starts_with(generated ? "cloud." : "layout.")) {
      dotted += fmt::format("{}: {}\n", parameter.key, parameter.text());
    }
  }
  return text + dotted;
}

}  // namespace racer
