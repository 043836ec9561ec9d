#include "scenes/readers/mesh_nesting.hpp"

#include <map>
#include <vector>

#include "core/input_error.hpp"

namespace racer {
namespace {

constexpr int kMaxMeshDepth = 256;
constexpr int kMaxNodeInstances = 2'000'000;

[[noreturn]] void throwTooDeep() {
  throw InputError("its nodes hold themselves, or are nested more than " +
                   std::to_string(kMaxMeshDepth) + " deep");
}

std::string_view attributeOf(std::string_view tag, const std::string& name) {
  const std::size_t start = tag.find(' ' + name + '=');
  if (start == std::string_view::npos) return {};
  tag.remove_prefix(std::min(start + name.size() + 3, tag.size()));
  return tag.substr(0, tag.find_first_of("\"'"));
}

class ColladaNodes {
 public:
  explicit ColladaNodes(std::string_view xml) {
    std::vector<std::size_t> open = {0};
    for (std::size_t start = 0; (start = xml.find('<')) != std::string_view::npos;) {
      xml.remove_prefix(start + 1);
      const std::string_view tag = xml.substr(0, xml.find(xml.starts_with("!--") ? "-->" : ">"));
      xml.remove_prefix(tag.size());
      const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n"));
      if (name == "node" || name == "visual_scene") {
        nodes_[open.back()].children.push_back(nodes_.size());
        by_id_.emplace(attributeOf(tag, "id"), nodes_.size());
        if (!tag.ends_with('/')) open.push_back(nodes_.size());
        nodes_.emplace_back();
      } else if ((name == "/node" || name == "/visual_scene") && open.size() > 1) {
        open.pop_back();
      } else if (const auto url = attributeOf(tag, "url");
                 name == "instance_node" && url.size() > 1) {
        nodes_[open.back()].instances.push_back(url.substr(1));
      }
    }
  }

  void walk(std::size_t node, int depth) {
    if (depth > kMaxMeshDepth) throwTooDeep();
    if (++visits_ > kMaxNodeInstances) {
      throw InputError("it places more than " + std::to_string(kMaxNodeInstances) + " nodes");
    }
    for (const std::size_t child : nodes_[node].children) walk(child, depth + 1);
    for (const std::string_view id : nodes_[node].instances) {
      if (const auto found = by_id_.find(id); found != by_id_.end()) walk(found->second, depth + 1);
    }
  }

 private:
  struct Node {
    std::vector<std::size_t> children;
    std::vector<std::string_view> instances;
  };

  /// The first stands for the file.
  std::vector<Node> nodes_{1};
  std::map<std::string_view, std::size_t> by_id_;
  int visits_ = 0;
};

}  // namespace

void checkColladaNesting(std::string_view xml) { ColladaNodes(xml).walk(0, 0); }

void checkJsonNesting(std::string_view json) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < json.size(); ++at) {
    const char letter = json[at];
    if (letter == '\\') ++at;
    if (letter == '"') in_string = !in_string;
    if (in_string) continue;
    if (letter == ']' || letter == '}') --depth;
    if ((letter == '[' || letter == '{') && ++depth > kMaxMeshDepth) throwTooDeep();
  }
}

}  // namespace racer
