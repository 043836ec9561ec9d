#include "experiments/config/config_file.hpp"

#include <spdlog/fmt/fmt.h>

#include "experiments/config/options.hpp"
#include "experiments/config/yaml_settings.hpp"
#include "experiments/version.hpp"
#include "scenes/readers/map_file.hpp"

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

std::string sceneText(const WorldSpec& world) {
  if (!world.file && findPreset(world.source) != nullptr) return world.source;
  // A link to the file itself stays: its name tells the format, and its folder holds its parts.
  const std::filesystem::path path =
      std::filesystem::absolute(world.file ? world.file->path.string() : world.source);
  return yamlString(std::filesystem::weakly_canonical(path.parent_path()) / path.filename());
}

std::string_view upText(const WorldSpec& world) {
  if (!world.up && statesUpAxis(world.source)) return "auto";
  return world.up == UpAxis::kY ? "\"y\"" : "z";
}

bool appliesToScene(const std::string& key, bool generated) {
  return generated ? !key.starts_with("cloud.") && !key.starts_with("import.")
                   : !key.starts_with("layout.");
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
      kVersion, kFormatVersion, sceneText(world), world.seed, upText(world), config.drones,
      config.mission.method, config.mission.seed);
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
    } else if (appliesToScene(parameter.key, generated)) {
      dotted += fmt::format("{}: {}\n", parameter.key, parameter.text());
    }
  }
  return text + dotted;
}

}  // namespace racer
