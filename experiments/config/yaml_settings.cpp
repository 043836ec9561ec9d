#include "experiments/config/yaml_settings.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "core/input_error.hpp"
#include "experiments/config/options.hpp"
#include "experiments/version.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/yaml_file.hpp"

namespace racer {
namespace {

/// YAML's aliases let a small file describe a huge or endless tree.
constexpr int kMaxNodes = 20000;
constexpr int kMaxDepth = 8;

}  // namespace

std::vector<YAML::Node> YamlSettings::documents() const { return readYamlFile(path_); }

void YamlSettings::addMap(const YAML::Node& map, const std::string& prefix, int depth) {
  if (!map.IsMap()) fail(map, "expected lines of 'key: value', such as 'drones: 4'");
  for (const auto& entry : map) addEntry(entry.first, entry.second, prefix, depth);
}

void YamlSettings::addEntry(const YAML::Node& name, const YAML::Node& value,
                            const std::string& prefix, int depth) {
  count(name, depth);
  const std::string key = prefix + name.Scalar();
  if (value.IsMap()) {
    addMap(value, key + '.', depth + 1);
  } else {
    addValue(key, name, value);
  }
}

void YamlSettings::addValue(const std::string& key, const YAML::Node& place,
                            const YAML::Node& value) {
  if (value.IsNull()) fail(place, key + " has no value; give one or remove the line");
  const bool is_label =
      lowerCase(key) == "title" || lowerCase(key) == "name" || lowerCase(key) == "against";
  const std::string text =
      is_label && value.IsScalar() ? std::string(trimmed(value.Scalar())) : textOf(value, 0);
  if (lowerCase(key) == "format_version") {
    if (text == std::to_string(kFormatVersion)) return;
    fail(place, fmt::format("format_version is {}, but this program reads version {}; use the "
                            "racer_sim that wrote the file",
                            inQuotes(text), kFormatVersion));
  }
  if (!keys_.insert(lowerCase(key)).second) fail(place, key + " is set twice; remove one");
  settings_.push_back({key, text, yamlOrigin(path_, place.Mark()), path_.parent_path()});
}

std::vector<Setting> YamlSettings::take() {
  keys_.clear();
  return std::exchange(settings_, {});
}

void YamlSettings::count(const YAML::Node& node, int depth) {
  if (++nodes_ > kMaxNodes || depth > kMaxDepth) {
    fail(node, fmt::format("too many or too deeply nested values (the limits are {} and {} "
                           "levels); write plain lines of 'key: value'",
                           kMaxNodes, kMaxDepth));
  }
}

void YamlSettings::fail(const YAML::Node& node, const std::string& message) const {
  throw InputError(yamlOrigin(path_, node.Mark()) + ": " + message);
}

/// Lists become the command line's spelling: numbers joined by commas, and starts by semicolons.
std::string YamlSettings::textOf(const YAML::Node& node, int depth) {
  count(node, depth);
  try {
    if (node.IsScalar()) return withDecimalPoint(std::string(trimmed(node.Scalar())));
  } catch (const InputError& error) {
    fail(node, error.what());
  }
  if (!node.IsSequence()) fail(node, "a list may hold only numbers, or lists of numbers");
  std::string text;
  for (const YAML::Node& item : node) {
    const std::string part = textOf(item, depth + 1);
    if (!text.empty()) text += part.find(',') == std::string::npos ? ',' : kStartSeparator;
    text += part;
    if (text.size() > kMaxYamlMebibytes << 20) fail(node, "the list is too long; shorten it");
  }
  return text;
}

}  // namespace racer
