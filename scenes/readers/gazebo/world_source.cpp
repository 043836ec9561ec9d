#include "scenes/readers/gazebo/world_source.hpp"

#include "core/parameters.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/node_budget.hpp"
#include "scenes/readers/uri.hpp"
#include "scenes/readers/words.hpp"
#include "scenes/readers/xml_text.hpp"

namespace racer {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kMaxSdfMebibytes = 64;
constexpr std::size_t kMissingToName = 10;
constexpr std::string_view kGroundPlane =
    "<static>true</static><link name='link'><collision name='collision'><geometry><plane>"
    "<normal>0 0 1</normal></plane></geometry></collision></link>";

template <int Size>
Eigen::Vector<double, Size> numbersIn(const pugi::xml_node& element) {
  Eigen::Vector<double, Size> numbers;
  std::string_view words = element.text().get();
  for (double& number : numbers) number = wordAs<double>(takeWord(words)).value_or(kUnlimited);
  if (numbers.allFinite() && words.empty()) return numbers;
  throw InputError("a <" + std::string(element.name()) + "> of its <state> needs " +
                   std::to_string(Size) + " numbers, and is " + excerpt(element.text().get()));
}

/// From x, y, z, roll, pitch and yaw.
Eigen::Affine3d poseIn(const pugi::xml_node& element) {
  const Eigen::Vector<double, 6> numbers = numbersIn<6>(element);
  Eigen::Affine3d pose(Eigen::Translation3d(numbers.head<3>()));
  for (int axis = 2; axis >= 0; --axis) {
    const double half = numbers[3 + axis] / 2;
    Eigen::Quaterniond turn(math::cos(half), 0, 0, 0);
    turn.vec()[axis] = math::sin(half);
    pose.rotate(turn);
  }
  return pose;
}

void readStates(const pugi::xml_node& parent, const std::string& scope, SavedState& state) {
  for (const pugi::xml_node& entry : parent.children()) {
    const bool is_model = nameOf(entry) == "model" || nameOf(entry) == "model_state";
    if (!is_model && nameOf(entry) != "link" && nameOf(entry) != "link_state") continue;
    const std::string name = scope + entry.attribute("name").value();
    if (entry.child("pose")) {
      (is_model ? state.model_poses : state.link_poses)[name] = poseIn(entry.child("pose"));
    }
    if (entry.child("scale")) state.model_scales[name] = numbersIn<3>(entry.child("scale"));
    readStates(entry, name + "::", state);
  }
}

SavedState takeState(pugi::xml_node world) {
  SavedState state;
  const pugi::xml_node saved = world.child("state");
  readStates(saved, "", state);
  for (const pugi::xml_node& name : saved.child("deletions").children("name")) {
    state.deleted.insert(name.text().get());
  }
  for (const pugi::xml_node& model : saved.child("insertions").children("model")) {
    world.append_copy(model);
  }
  while (world.remove_child("state")) {
  }
  return state;
}

/// Nearly every world includes these two, which come with Gazebo.
void writeOutStockModels(pugi::xml_node world, const ModelPaths& paths, const fs::path& folder) {
  const auto children = world.children("include");
  for (pugi::xml_node include : std::vector(children.begin(), children.end())) {
    const std::string uri = include.child("uri").text().get();
    const std::string name = lowerCase(fs::path(uri).filename().string());
    if (name == "sun") world.remove_child(include);
    if ((name != "ground_plane" && name != "ground plane" && name != "ground%20plane") ||
        paths.find(uri, folder)) {
      continue;
    }
    pugi::xml_node model = world.insert_child_before("model", include);
    model.append_attribute("name") = include.child("name").text().as_string("ground_plane");
    model.append_buffer(kGroundPlane.data(), kGroundPlane.size());
    if (include.child("pose")) model.append_copy(include.child("pose"));
    world.remove_child(include);
  }
}

/// Follows includes before libsdformat does, which would recurse without end in a loop of them.
class ReferenceWalk {
 public:
  ReferenceWalk(const ModelPaths& paths, WorldSource& source) : paths_(paths), source_(source) {}

  void walk(const pugi::xml_node& element, const fs::path& folder, int depth) {
    budget_.spend(depth);
    const std::string_view name = nameOf(element);
    if (name == "include") include(element.child("uri").text().get(), folder, depth);
    if (name == "mesh" && nameOf(element.parent().parent()) == "collision") {
      const auto mesh = find(element.child("uri").text().get(), folder);
      if (mesh) source_.files.insert(*mesh);
    }
    if (name == "plugin") return;
    for (const pugi::xml_node& child : element.children()) walk(child, folder, depth + 1);
  }

  [[nodiscard]] std::string missing() const {
    std::string names;
    std::size_t count = 0;
    for (const std::string& uri : missing_) {
      if (++count <= kMissingToName) names += (names.empty() ? "" : ", ") + excerpt(uri, 200);
    }
    if (count > kMissingToName) names += " and " + std::to_string(count - kMissingToName) + " more";
    return names;
  }

 private:
  std::optional<fs::path> find(const std::string& uri, const fs::path& folder) {
    std::optional<fs::path> found = paths_.find(uri, folder);
    if (!found) missing_.insert(uri);
    return found;
  }

  /// A model's folder lists a file for each version of the format.
  fs::path newestFileOf(const fs::path& model) {
    const fs::path config = model / "model.config";
    std::error_code error;
    if (!fs::is_regular_file(config, error)) return model / "model.sdf";
    source_.files.insert(config);
    pugi::xml_document document;
    std::pair<int, fs::path> newest = {-1, "model.sdf"};
    for (const pugi::xml_node& file : parse(config, "model", document).children("sdf")) {
      const std::string_view version = file.attribute("version").value();
      const int minor = wordAs<int>(version.substr(version.find('.') + 1)).value_or(0);
      if (minor > newest.first) newest = {minor, file.text().get()};
    }
    return model / newest.second;
  }

  void include(const std::string& uri, const fs::path& folder, int depth) {
    const std::optional<fs::path> found = find(uri, folder);
    if (!found) return;
    const fs::path file = fs::is_directory(*found) ? newestFileOf(*found) : *found;
    if (source_.includes.emplace(uri, file).first->second != file) {
      throw InputError("two of its files include different models as " + excerpt(uri, 200));
    }
    if (open_.contains(file)) throw InputError(inQuotes(file.string()) + " includes itself");
    if (!source_.files.insert(file).second) return;
    open_.insert(file);
    pugi::xml_document document;
    walk(parse(file, lowerExtension(file) == ".urdf" ? "robot" : "sdf", document),
         file.parent_path(), depth + 1);
    open_.erase(file);
  }

  static pugi::xml_node parse(const fs::path& file, const char* top, pugi::xml_document& document) {
    const std::string text = readInputFile(file, kMaxSdfMebibytes);
    try {
      return parseXml(text, top, document);
    } catch (const InputError& error) {
      throw InputError("it includes " + inQuotes(file.string()) + ", and " + error.what());
    }
  }

  const ModelPaths& paths_;
  WorldSource& source_;
  NodeBudget budget_;
  std::set<fs::path> open_;
  std::set<std::string> missing_;
};

}  // namespace

WorldSource readWorldSource(const fs::path& path, const ModelPaths& paths) {
  const std::string text = readInputFile(path, kMaxSdfMebibytes);
  const fs::path folder = fs::absolute(path).parent_path();
  WorldSource source;
  ReferenceWalk references(paths, source);
  namingFile(path, [&] {
    pugi::xml_document document;
    const pugi::xml_node root = parseXml(text, "sdf", document);
    writeOutStockModels(root.child("world"), paths, folder);
    references.walk(root, folder, 0);
    source.state = takeState(root.child("world"));
    source.text = xmlText(document);
  });
  if (const std::string missing = references.missing(); !missing.empty()) {
    throw InputError("cannot find " + missing + " of " + inQuotes(path.string()) + "; " +
                     paths.advice());
  }
  return source;
}

}  // namespace racer
