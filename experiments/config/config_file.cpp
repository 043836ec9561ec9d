#include "experiments/config/config_file.hpp"

#include <spdlog/fmt/fmt.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <set>

#include "core/input_error.hpp"
#include "experiments/config/options.hpp"
#include "experiments/version.hpp"
#include "scenes/input_file.hpp"

namespace racer {
namespace {

constexpr std::uintmax_t kMaxFileMebibytes = 1;
/// YAML's aliases let a small file describe a huge or endless tree.
constexpr int kMaxNodes = 20000;
constexpr int kMaxDepth = 8;

class SettingCollector {
 public:
  explicit SettingCollector(const std::filesystem::path& path) : path_(path) {}

  void addMap(const YAML::Node& map, const std::string& prefix, int depth) {
    if (!map.IsMap()) fail(map, "expected lines of 'key: value', such as 'drones: 4'");
    for (const auto& entry : map) {
      count(entry.first, depth);
      const std::string key = prefix + entry.first.Scalar();
      if (entry.second.IsMap()) {
        addMap(entry.second, key + '.', depth + 1);
      } else {
        addValue(key, entry.first, entry.second);
      }
    }
  }

  std::vector<Setting> take() { return std::move(settings_); }

  [[nodiscard]] std::string originOf(const YAML::Mark& mark) const {
    return fmt::format("{}, line {}", path_.string(), mark.line + 1);
  }

 private:
  [[noreturn]] void fail(const YAML::Node& node, const std::string& message) const {
    throw InputError(originOf(node.Mark()) + ": " + message);
  }

  void count(const YAML::Node& node, int depth) {
    if (++nodes_ > kMaxNodes || depth > kMaxDepth) {
      fail(node, "too many or too deeply nested values; write plain lines of 'key: value'");
    }
  }

  void addValue(const std::string& key, const YAML::Node& place, const YAML::Node& value) {
    if (value.IsNull()) fail(place, key + " has no value; give one or remove the line");
    const std::string text = textOf(value, 0);
    if (lowerCase(key) == "format_version") {
      if (text == std::to_string(kFormatVersion)) return;
      fail(place, fmt::format("format_version is {}, but this program reads version {}; use the "
                              "racer_sim that wrote the file",
                              inQuotes(text), kFormatVersion));
    }
    if (!keys_.insert(lowerCase(key)).second) fail(place, key + " is set twice; remove one");
    settings_.push_back({key, text, originOf(place.Mark()), path_.parent_path()});
  }

  /// Lists become the command line's spelling: numbers joined by commas, and starts by semicolons.
  std::string textOf(const YAML::Node& node, int depth) {
    count(node, depth);
    if (node.IsScalar()) return std::string(trimmed(node.Scalar()));
    if (!node.IsSequence()) fail(node, "a list may hold only numbers, or lists of numbers");
    std::string text;
    for (const YAML::Node& item : node) {
      const std::string part = textOf(item, depth + 1);
      if (!text.empty()) text += part.find(',') == std::string::npos ? ',' : kStartSeparator;
      text += part;
      if (text.size() > kMaxFileMebibytes << 20) fail(node, "the list is too long; shorten it");
    }
    return text;
  }

  const std::filesystem::path& path_;
  std::vector<Setting> settings_;
  std::set<std::string> keys_;
  int nodes_ = 0;
};

/// yaml-cpp knows LF and CRLF, but not a lone CR or the Ctrl-Z that ends a DOS text.
std::string withPlainLineEnds(std::string text) {
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  if (text.ends_with('\x1A')) text.pop_back();
  return text;
}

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
  const std::string text = withPlainLineEnds(readInputFile(path, kMaxFileMebibytes));
  SettingCollector collector(path);
  try {
    for (const YAML::Node& document : YAML::LoadAll(text)) {
      if (!document.IsNull()) collector.addMap(document, "", 0);
    }
  } catch (const YAML::Exception& error) {
    throw InputError(collector.originOf(error.mark) + ": not valid YAML (" + error.msg +
                     "); write lines of 'key: value', indented with spaces");
  }
  return collector.take();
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
