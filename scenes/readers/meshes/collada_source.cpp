#include "scenes/readers/meshes/collada_source.hpp"

#include <map>
#include <set>

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/node_budget.hpp"
#include "scenes/readers/words.hpp"
#include "scenes/readers/xml_text.hpp"

namespace racer {
namespace {

/// Below this, a float is right to half a millimetre.
constexpr double kLargeNumber = 16384;

/// Some exporters write numbers in their locale.
std::optional<double> localNumber(std::string_view word) {
  if (word.find(',') == std::string_view::npos) return wordAs<double>(word);
  std::string text(word);
  std::ranges::replace(text, ',', '.');
  return wordAs<double>(text);
}

std::optional<double> largeNumber(std::string_view word) {
  const double value = localNumber(word).value_or(0.0);
  if (std::abs(value) >= kLargeNumber && std::abs(value) < 1e12) return value;
  return std::nullopt;
}

double unitOf(const pugi::xml_node& asset) {
  std::string_view text = asset.child("unit").attribute("meter").as_string("1");
  const double unit = localNumber(takeWord(text)).value_or(0.0);
  if (unit > 0) return unit;
  throw InputError("its <unit> needs a length above 0, such as meter=\"0.01\"");
}

UpAxis upAxisOf(const pugi::xml_node& asset) {
  const std::string axis = lowerCase(asset.child("up_axis").text().get());
  if (axis.starts_with('x')) return UpAxis::kX;
  if (axis.starts_with('z')) return UpAxis::kZ;
  if (axis.empty() || axis.starts_with('y')) return UpAxis::kY;
  throw InputError("its <up_axis> is " + excerpt(axis) + ", and must be X_UP, Y_UP or Z_UP");
}

[[noreturn]] void throwUnreadFeature(const std::string& feature) {
  throw InputError("it has " + feature +
                   ", which this version does not read, so it must be exported as plain triangles");
}

/// Gives each strip or fan an element of its own.
void separateStrips(pugi::xml_node strips) {
  for (pugi::xml_node more; (more = strips.child("p").next_sibling("p"));) {
    pugi::xml_node single = strips.parent().insert_child_before(strips.name(), strips);
    single.append_attribute("count") = 1;
    for (const pugi::xml_node& input : strips.children("input")) single.append_copy(input);
    single.append_move(more);
  }
  strips.attribute("count") = 1;
}

/// Follows all that the scene places.
class ColladaCheck {
 public:
  explicit ColladaCheck(const pugi::xml_node& root)
      : unit_(unitOf(root.child("asset"))), up_(upAxisOf(root.child("asset"))) {
    root.find_node([&](const pugi::xml_node& node) {
      if (const auto id = node.attribute("id")) by_id_.emplace(Key(node.name(), id.value()), node);
      return false;
    });
    const pugi::xml_node scene = root.child("scene").child("instance_visual_scene");
    if (!scene) throw InputError("it has no <scene> with an <instance_visual_scene>");
    checkNode(targetOf(scene, "visual_scene"), 0);
  }

 private:
  /// The element's name and its id. Exporters give a node and its geometry the same id.
  using Key = std::pair<std::string_view, std::string_view>;

  pugi::xml_node targetOf(const pugi::xml_node& instance, std::string_view kind) const {
    const std::string_view url = instance.attribute("url").value();
    const std::string what =
        "its <" + std::string(instance.name()) + "> names " + excerpt(url, 200);
    if (!url.starts_with('#')) throw InputError(what + " in another file, which must be merged in");
    const auto found = by_id_.find({kind, url.substr(1)});
    if (found == by_id_.end()) throw InputError(what + ", which is not there");
    return found->second;
  }

  /// An <asset> holds for all that its element encloses.
  void checkFrame(pugi::xml_node element) const {
    for (; element; element = element.parent()) {
      const pugi::xml_node asset = element.child("asset");
      if ((asset.child("unit") && unitOf(asset) != unit_) ||
          (asset.child("up_axis") && upAxisOf(asset) != up_)) {
        throwUnreadFeature("a part whose <asset> has a unit or an up axis of its own");
      }
    }
  }

  /// Returns whether it places any geometry.
  bool checkNode(const pugi::xml_node& node, int depth) {
    budget_.spend(depth);
    bool has_geometry = false;
    for (const pugi::xml_node& child : node.children()) {
      const std::string_view name = nameOf(child);
      if (name == "node") has_geometry |= checkNode(child, depth + 1);
      if (name == "instance_node") has_geometry |= checkNode(targetOf(child, "node"), depth + 1);
      if (name == "instance_controller")
        throwUnreadFeature("a skinned or morphed mesh (<controller>)");
      if (name != "instance_geometry") continue;
      checkGeometry(targetOf(child, "geometry"));
      has_geometry = true;
    }
    if (!has_geometry) return false;
    checkFrame(node);
    if (node.child("skew")) throwUnreadFeature("a <skew>");
    if (node.child("lookat")) throwUnreadFeature("geometry that is placed by <lookat>");
    return true;
  }

  void checkGeometry(const pugi::xml_node& geometry) {
    if (!checked_.insert(geometry).second) return;
    checkFrame(geometry);
    for (const char* kind : {"brep", "convex_mesh"}) {
      if (geometry.child(kind)) throwUnreadFeature("a <" + std::string(kind) + ">");
    }
    for (const pugi::xml_node& faces : geometry.child("mesh").children()) {
      if (faces.child("ph")) throwUnreadFeature("a polygon with a hole (<ph>)");
      if (nameOf(faces) == "tristrips" || nameOf(faces) == "trifans") separateStrips(faces);
    }
  }

  double unit_;
  UpAxis up_;
  std::map<Key, pugi::xml_node> by_id_;
  std::set<pugi::xml_node> checked_;
  NodeBudget budget_;
};

bool holdsLargeCoordinate(const pugi::xml_node& node) {
  const std::string_view name = nameOf(node);
  if (name != "float_array" && name != "translate" && name != "matrix") return false;
  for (std::string_view words = node.text().get(); !words.empty();) {
    if (largeNumber(takeWord(words))) return true;
  }
  return false;
}

}  // namespace

ColladaSource::ColladaSource(std::string_view xml) {
  const pugi::xml_node root = parseXml(xml, "COLLADA", document_);
  up_ = upAxisOf(root.child("asset"));
  const ColladaCheck check(root);
  root.find_node([&](const pugi::xml_node& node) {
    if (holdsLargeCoordinate(node)) large_lists_.emplace_back(node.text(), node.text().get());
    return false;
  });
}

std::string ColladaSource::text(const std::function<double(double)>& replace) {
  for (auto& [list, original] : large_lists_) {
    std::string numbers;
    std::string_view words = original;
    for (std::string_view word; !(word = takeWord(words)).empty(); numbers += ' ') {
      const std::optional<double> value = largeNumber(word);
      numbers.append(value ? std::to_string(replace(*value)) : word);
    }
    list.set(numbers.c_str());
  }
  return xmlText(document_);
}

}  // namespace racer
