#include "experiments/config/yaml_settings.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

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

/// yaml-cpp knows LF and CRLF, but not a lone CR or the Ctrl-Z that ends a DOS text.
std::string withPlainLineEnds(std::string text) {
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  if (text.ends_with('\x1A')) text.pop_back();
  return text;
}

/// Names first the mistakes that an editor does not show.
std::string syntaxAdvice(const std::string& text) {
  if (text.find("\u00A0") != std::string::npos) return "replace no-break spaces with plain ones";
  if (text.find("\n\t") != std::string::npos) return "indent with spaces, not tabs";
  return "write lines of 'key: value'";
}

}  // namespace

std::vector<YAML::Node> YamlSettings::documents() const {
  const std::string text = withPlainLineEnds(readInputFile(path_, kMaxFileMebibytes));
  std::vector<YAML::Node> documents;
  try {
    for (const YAML::Node& document : YAML::LoadAll(text)) {
      if (!document.IsNull()) documents.push_back(document);
    }
  } catch (const YAML::Exception& error) {
    throw InputError(originOf(error.mark) + ": not valid YAML (" + error.msg + "); " +
                     syntaxAdvice(text));
  }
  return documents;
}

void YamlSettings::addMap(const YAML::Node& map, const std::string& prefix, int depth) {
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

void YamlSettings::addValue(const std::string& key, const YAML::Node& place,
                            const YAML::Node& value) {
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

std::vector<Setting> YamlSettings::take() {
  keys_.clear();
  return std::exchange(settings_, {});
}

void YamlSettings::count(const YAML::Node& node, int depth) {
  if (++nodes_ > kMaxNodes || depth > kMaxDepth) {
    fail(node, "too many or too deeply nested values; write plain lines of 'key: value'");
  }
}

void YamlSettings::fail(const YAML::Node& node, const std::string& message) const {
  throw InputError(originOf(node.Mark()) + ": " + message);
}

std::string YamlSettings::originOf(const YAML::Mark& mark) const {
  return fmt::format("{}, line {}", path_.string(), mark.line + 1);
}

/// Lists become the command line's spelling: numbers joined by commas, and starts by semicolons.
std::string YamlSettings::textOf(const YAML::Node& node, int depth) {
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

}  // namespace racer
