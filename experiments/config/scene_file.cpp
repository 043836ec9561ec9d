#include "experiments/config/scene_file.hpp"

#include <algorithm>
#include <map>

#include "experiments/config/options.hpp"
#include "experiments/config/yaml_settings.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_file.hpp"
#include "scenes/readers/map_server_reader.hpp"

namespace racer {
namespace {

/// Each key of a scene file, and the option or parameter that it sets.
const std::map<std::string, std::string> kSceneKeys = {{"generator", "scene"},
                                                       {"map", "scene"},
                                                       {"box", "box"},
                                                       {"starts", "start"},
                                                       {"start", "start"},
                                                       {"up", "up"},
                                                       {"seed", "scene-seed"},
                                                       {"scene-seed", "scene-seed"},
                                                       {"scene_seed", "scene-seed"},
                                                       {"scale", "import.scale"}};

[[noreturn]] void refuseSceneKey(const Setting& setting, const std::string& message) {
  throw InputError(setting.origin + ": " + message);
}

/// The keys of one shape. Each is taken once, so that those left over are mistakes.
class ShapeFields {
 public:
  ShapeFields(YamlSettings& yaml, const YAML::Node& node) : yaml_(yaml), node_(node) {
    if (!node.IsMap()) fail("is not written as one");
    yaml.addMap(node);
    fields_ = yaml.take();
  }

  Solid solid() {
    const std::string key = fields_.empty() ? "" : lowerCase(fields_.front().key);
    Solid solid = solidOf(key.substr(0, key.find('.')));
    if (!fields_.empty()) fail("has the unknown key " + inQuotes(fields_.front().key));
    return solid;
  }

 private:
  Solid solidOf(const std::string& kind) {
    if (kind == "cylinder") {
      const Cylinder cylinder = {point("cylinder.from"), point("cylinder.to"), radius(kind)};
      if (cylinder.from == cylinder.to) fail("has the same point as 'from' and 'to'");
      return cylinder;
    }
    if (kind == "sphere") {
      return Sphere{point(has("sphere.center") ? "sphere.center" : "sphere.centre"), radius(kind)};
    }
    if (kind != "box") fail("is of the unknown kind " + inQuotes(kind));
    const std::vector<double> corners = numbers("box", 6);
    const Box box(Vec3(corners.data()), Vec3(corners.data() + 3));
    if (box.isEmpty()) fail("needs its lower corner first");
    return box;
  }

  [[nodiscard]] auto find(const std::string& key) const {
    return std::ranges::find(fields_, key,
                             [](const Setting& field) { return lowerCase(field.key); });
  }
  [[nodiscard]] bool has(const std::string& key) const { return find(key) != fields_.end(); }

  std::vector<double> numbers(const std::string& key, std::size_t count) {
    if (!has(key)) fail("lacks " + key);
    const std::string text = find(key)->value;
    fields_.erase(find(key));
    try {
      return parseNumbers(key, text, count, count, std::to_string(count) + " numbers");
    } catch (const InputError& error) {
      yaml_.fail(node_, error.what());
    }
  }

  Vec3 point(const std::string& key) { return Vec3(numbers(key, 3).data()); }

  double radius(const std::string& kind) {
    const double value = numbers(kind + ".radius", 1).front();
    if (value <= 0) fail("needs a radius above 0");
    return value;
  }

  [[noreturn]] void fail(const std::string& fault) const {
    yaml_.fail(node_, "a shape " + fault +
                          "; write '- box: [X0, Y0, Z0, X1, Y1, Z1]', '- cylinder: {from: [X, Y, "
                          "Z], to: [X, Y, Z], radius: R}' or '- sphere: {centre: [X, Y, Z], "
                          "radius: R}'");
  }

  YamlSettings& yaml_;
  YAML::Node node_;
  std::vector<Setting> fields_;
};

/// Returns the solids, and leaves the other entries in `yaml`.
std::vector<Solid> readSceneEntries(YamlSettings& yaml, const std::filesystem::path& path) {
  YamlSettings shape_yaml(path);
  std::vector<Solid> solids;
  for (const YAML::Node& document : yaml.documents()) {
    if (!document.IsMap()) yaml.fail(document, "expected lines such as 'map: hall.stl'");
    for (const auto& entry : document) {
      if (lowerCase(entry.first.Scalar()) != "shapes") {
        yaml.addEntry(entry.first, entry.second);
      } else if (entry.second.IsSequence() || entry.second.IsNull()) {
        for (const YAML::Node& node : entry.second) {
          solids.push_back(ShapeFields(shape_yaml, node).solid());
        }
      } else {
        yaml.fail(entry.first, "shapes must be a list; begin each with '- '");
      }
    }
  }
  return solids;
}

void checkSceneSource(const Setting& setting) {
  if (lowerCase(setting.key) == "generator") {
    if (findPreset(setting.value) != nullptr) return;
    std::vector<std::string> names;
    for (const Preset& preset : presets()) names.emplace_back(preset.name);
    refuseSceneKey(setting, "unknown generator " + inQuotes(setting.value) + "; did you mean " +
                                inQuotes(nearestChoice(setting.value, names)) + "?");
  }
  const std::filesystem::path map = pathFrom(setting.folder, setting.value);
  if (!hasMapExtension(map) || isSceneFile(map)) {
    refuseSceneKey(setting, "map must name a map file (" + std::string(kMapFormats) +
                                "), and not a scene file or a generator");
  }
}

/// The setting under the name that a config has for it.
Setting asConfigSetting(Setting setting) {
  const std::string key = lowerCase(setting.key);
  if (const auto known = kSceneKeys.find(key); known != kSceneKeys.end()) {
    if (known->second == "scene") checkSceneSource(setting);
    setting.key = known->second;
    return setting;
  }
  WorldSpec spec;
  ParameterList parameters;
  spec.declare(parameters);
  std::vector<std::string> keys = {"shapes", "format_version"};
  for (const auto& [name, meaning] : kSceneKeys) keys.push_back(name);
  for (const Parameter& parameter : parameters.all()) {
    if (keys.emplace_back(parameter.key) == key) return {key, setting.value, setting.origin};
  }
  refuseSceneKey(setting, "a scene file has no key " + inQuotes(setting.key) + "; did you mean " +
                              inQuotes(nearestChoice(key, keys)) +
                              "? A mission's other settings go into a --config file");
}

void checkSceneSettings(const std::vector<Setting>& settings) {
  const auto source = std::ranges::find(settings, "scene", &Setting::key);
  const bool has_map = source != settings.end() && findPreset(source->value) == nullptr;
  for (const Setting& setting : settings) {
    if (&*std::ranges::find(settings, setting.key, &Setting::key) != &setting) {
      refuseSceneKey(setting, "an earlier line has set the " + setting.key + "; remove one");
    }
    if (!has_map && setting.key == "import.scale" && setting.value != "1" &&
        setting.value != "1.0") {
      refuseSceneKey(setting,
                     "scale is for a map file; size a generator with layout.size_x, "
                     "layout.size_y and layout.size_z, and shapes in metres");
    }
  }
}

}  // namespace

bool isSceneFile(const std::filesystem::path& path) {
  return hasYamlExtension(path) && !isMapServerFile(path);
}

WorldSpec readSceneFile(const std::filesystem::path& path) {
  YamlSettings yaml(path);
  std::vector<Solid> solids = readSceneEntries(yaml, path);
  std::vector<Setting> settings = yaml.take();
  for (Setting& setting : settings) setting = asConfigSetting(setting);
  checkSceneSettings(settings);

  RunConfig config = makeConfig(settings);
  if (std::ranges::count(settings, "scene", &Setting::key) == 0) {
    if (!config.world.box) {
      throw InputError(inQuotes(path.string()) +
                       " describes no scene; give it 'generator:', 'map:' or 'box:'");
    }
    config.world.source.clear();
  }
  config.world.file = {path, std::move(solids), config.world.box, config.starts, config.world.up};
  return config.world;
}

}  // namespace racer
