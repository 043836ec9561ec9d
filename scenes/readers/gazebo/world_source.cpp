#include "scenes/readers/gazebo/world_source.hpp"

#include <functional>

#include "scenes/readers/gazebo/sdf_cleaning.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/node_budget.hpp"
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

/// Nearly every world includes these two, which come with Gazebo.
void writeOutStockModels(pugi::xml_node world, const ModelPaths& paths, const fs::path& folder) {
  const auto children = world.children("include");
  for (pugi::xml_node include : std::vector(children.begin(), children.end())) {
    const std::string uri = include.child("uri").text().get();
    const std::string name =
        lowerCase(fs::path(uri.substr(0, uri.find_last_not_of('/') + 1)).filename().string());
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

  /// Takes the top element of a file in `folder`.
  void prepare(const pugi::xml_node& root, const fs::path& folder, int depth) {
    source_.has_actors |= root.child("actor") || root.child("world").child("actor");
    cleanSdf(root);
    walk(root, folder, depth);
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
  void walk(pugi::xml_node element, const fs::path& folder, int depth) {
    budget_.spend(depth);
    pugi::xml_text uri = element.child("uri").text();
    if (nameOf(element) == "include") {
      const std::string name = include(uri.get(), folder, depth);
      uri.set(name.c_str());
      if (name.empty()) element.parent().remove_child(element);
      return;
    }
    if (nameOf(element) == "mesh") {
      if (const auto mesh = find(uri.get(), folder)) {
        source_.files.insert(*mesh);
        uri.set(mesh->c_str());
      }
    }
    for (const pugi::xml_node& child : std::vector(element.begin(), element.end())) {
      walk(child, folder, depth + 1);
    }
  }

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
    std::pair<int, fs::path> newest = {-1, "model.sdf"};
    withIncluded(config, "model", [&](const pugi::xml_node& root) {
      for (const pugi::xml_node& file : root.children("sdf")) {
        const std::string_view version = file.attribute("version").value();
        const int minor = wordAs<int>(version.substr(version.find('.') + 1)).value_or(0);
        if (minor > newest.first) newest = {minor, file.text().get()};
      }
    });
    return model / newest.second;
  }

  /// Returns the name by which libsdformat gets the file, or none if it holds no model.
  std::string include(const std::string& uri, const fs::path& folder, int depth) {
    const std::optional<fs::path> found = find(uri, folder);
    if (!found) return "";
    const fs::path file = fs::is_directory(*found) ? newestFileOf(*found) : *found;
    if (open_.contains(file)) throw InputError("it includes itself");
    const auto [entry, is_new] = names_.try_emplace(file);
    if (!is_new) return entry->second;
    source_.files.insert(file);
    if (lowerExtension(file) == ".urdf") return entry->second = file.string();
    open_.insert(file);
    withIncluded(file, "sdf", [&, &name = entry->second](const pugi::xml_node& root) {
      prepare(root, file.parent_path(), depth + 1);
      if (!root.child("model") && !root.child("world")) return;
      name = "included-" + std::to_string(source_.includes.size()) + ".sdf";
      source_.includes[name] = xmlText(root);
    });
    open_.erase(file);
    return entry->second;
  }

  static void withIncluded(const fs::path& file, const char* top,
                           const std::function<void(const pugi::xml_node&)>& use) {
    const std::string text = readInputFile(file, kMaxSdfMebibytes);
    try {
      pugi::xml_document document;
      use(parseXml(text, top, document));
    } catch (const InputError& error) {
      throw InputError("it includes " + inQuotes(file.string()) + ", and " + error.what());
    }
  }

  const ModelPaths& paths_;
  WorldSource& source_;
  NodeBudget budget_;
  std::map<fs::path, std::string> names_;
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
    source.state = takeState(root.child("world"));
    references.prepare(root, folder, 0);
    source.text = xmlText(root);
  });
  if (const std::string missing = references.missing(); !missing.empty()) {
    throw InputError("cannot find " + missing + " of " + inQuotes(path.string()) + "; " +
                     paths.advice());
  }
  return source;
}

}  // namespace racer
