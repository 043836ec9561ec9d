#include "scenes/readers/yaml_file.hpp"

#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/eventhandler.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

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
  if (text.find("```") != std::string::npos) return "remove the ``` lines that Markdown needs";
  return "write lines of 'key: value'";
}

/// At a stray comma yaml-cpp stops advancing, and yields empty documents until memory runs out.
class StallGuard : public YAML::EventHandler {
 public:
  void OnDocumentStart(const YAML::Mark& mark) override {
    if (mark.pos == last_start_) throw YAML::ParserException(mark, "a stray character");
    last_start_ = mark.pos;
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark&, YAML::anchor_t) override {}
  void OnAlias(const YAML::Mark&, YAML::anchor_t) override {}
  void OnScalar(const YAML::Mark&, const std::string&, YAML::anchor_t,
                const std::string&) override {}
  void OnSequenceStart(const YAML::Mark&, const std::string&, YAML::anchor_t,
                       YAML::EmitterStyle::value) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(const YAML::Mark&, const std::string&, YAML::anchor_t,
                  YAML::EmitterStyle::value) override {}
  void OnMapEnd() override {}

 private:
  int last_start_ = -1;
};

/// Replaces each `<<` by the entries of the maps that it names, which yaml-cpp leaves undone. A
/// map's own keys win over those, and an earlier map over a later one.
class KeyMerger {
 public:
  void visit(const YAML::Node& node) {
    // Aliases share a node, which may even hold itself.
    if (node.IsScalar() || !visited_.emplace(node.Mark().pos, node.Type()).second) return;
    for (const auto& entry : node) visit(node.IsMap() ? entry.second : YAML::Node(entry));
    if (node.IsMap()) merge(node);
  }

 private:
  using Entries = std::vector<std::pair<YAML::Node, YAML::Node>>;

  static bool isMergeKey(const YAML::Node& key) { return key.Scalar() == "<<" && key.Tag() != "!"; }

  static void addMissing(const YAML::Node& source, std::set<std::string>& keys, Entries& merged) {
    if (!source.IsMap()) {
      throw YAML::ParserException(source.Mark(), "<< needs a map, or a list of maps");
    }
    for (const auto& entry : source) {
      if (isMergeKey(entry.first) || !keys.insert(entry.first.Scalar()).second) continue;
      merged.emplace_back(entry.first, entry.second);
    }
  }

  static void merge(YAML::Node map) {
    const Entries own(map.begin(), map.end());
    if (std::ranges::none_of(own, isMergeKey, &Entries::value_type::first)) return;
    std::set<std::string> keys;
    for (const auto& [key, value] : own) keys.insert(key.Scalar());
    Entries merged;
    for (const auto& [key, value] : own) {
      if (!isMergeKey(key)) {
        merged.emplace_back(key, value);
      } else if (value.IsSequence()) {
        for (const YAML::Node& source : value) addMissing(source, keys, merged);
      } else {
        addMissing(value, keys, merged);
      }
    }
    for (const auto& [key, value] : own) map.remove(key);
    for (const auto& [key, value] : merged) map.force_insert(key, value);
  }

  std::set<std::pair<int, YAML::NodeType::value>> visited_;
};

std::vector<YAML::Node> parseDocuments(const std::string& text) {
  std::istringstream stream(text);
  YAML::Parser parser(stream);
  for (StallGuard guard; parser.HandleNextDocument(guard);) {
  }
  std::vector<YAML::Node> documents;
  for (const YAML::Node& document : YAML::LoadAll(text)) {
    KeyMerger().visit(document);
    if (!document.IsNull()) documents.push_back(document);
  }
  return documents;
}

}  // namespace

std::vector<YAML::Node> readYamlFile(const std::filesystem::path& path) {
  const std::string text = withPlainLineEnds(readInputFile(path, kMaxYamlMebibytes));
  try {
    return parseDocuments(text);
  } catch (const YAML::DeepRecursion& error) {
    throw InputError(yamlOrigin(path, error.mark) +
                     ": too deeply nested values; write plain lines of 'key: value'");
  } catch (const YAML::Exception& error) {
    throw InputError(yamlOrigin(path, error.mark) + ": not valid YAML (" + error.msg + "); " +
                     syntaxAdvice(text));
  }
}

std::string withDecimalPoint(std::string text) {
  const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t comma = text.find_first_not_of("0123456789", first);
  if (comma == first || comma >= text.size() - 1 || text[comma] != ',' ||
      text.find_first_not_of("0123456789", comma + 1) != std::string::npos) {
    return text;
  }
  const bool may_be_thousands =
      text.size() - comma == 4 && comma - first <= 3 && text[first] != '0';
  if (may_be_thousands) {
    throw InputError("the comma of " + inQuotes(text) +
                     " may mark decimals or thousands; write a decimal point, or no mark");
  }
  return text.replace(comma, 1, ".");
}

std::string yamlOrigin(const std::filesystem::path& path, const YAML::Mark& mark) {
  return path.string() + ", line " + std::to_string(mark.line + 1);
}

}  // namespace racer
