#include "scenes/readers/meshes/gltf_reader.hpp"

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/meshes/gltf_primitive.hpp"
#include "scenes/readers/node_budget.hpp"

namespace racer {
namespace {

using Json = nlohmann::json;

constexpr auto kGeometryExtensions = std::to_array<std::string_view>(
    {"KHR_mesh_quantization", "EXT_mesh_gpu_instancing", "KHR_draco_mesh_compression"});
/// An extension with one of these in its name only changes how surfaces look.
constexpr auto kLooks = std::to_array<std::string_view>(
    {"_materials_", "_texture_", "_lights_", "_technique", "_animation_", "_xmp"});

void checkExtensions(const Json& root) {
  for (const std::string name : memberOf(root, "extensionsRequired")) {
    const auto is_in_name = [&](std::string_view part) { return name.find(part) < name.size(); };
    if (std::ranges::count(kGeometryExtensions, name) > 0 ||
        std::ranges::any_of(kLooks, is_in_name)) {
      continue;
    }
    throw InputError("it requires the extension " + excerpt(name, 80) +
                     ", which this version lacks, so it must be saved without it");
  }
}

template <int Size>
Eigen::Vector<double, Size> numbersOr(const Json& holder, const char* key,
                                      Eigen::Vector<double, Size> numbers) {
  const Json& list = memberOf(holder, key);
  if (list.is_null()) return numbers;
  if (list.size() != Size) {
    throw InputError("a node's " + std::string(key) + " needs " + std::to_string(Size) +
                     " numbers");
  }
  for (int index = 0; index < Size; ++index) numbers[index] = list.at(index);
  return numbers;
}

Eigen::Affine3d composed(const Vec3& translation, const Eigen::Vector4d& xyzw, const Vec3& scale) {
  return Eigen::Translation3d(translation) * Eigen::Quaterniond(xyzw).normalized() *
         Eigen::Scaling(scale);
}

Eigen::Affine3d ownTransform(const Json& node) {
  if (node.contains("matrix")) {
    const auto columns = numbersOr<16>(node, "matrix", Eigen::Vector<double, 16>::Zero());
    return Eigen::Affine3d(Eigen::Matrix4d(columns.data()));
  }
  return composed(numbersOr<3>(node, "translation", Vec3::Zero()),
                  numbersOr<4>(node, "rotation", Eigen::Vector4d::UnitW()),
                  numbersOr<3>(node, "scale", Vec3::Ones()));
}

class GltfScene {
 public:
  explicit GltfScene(GltfFile& file) : file_(file) {}

  MapContents contents() && {
    const Json& scenes = memberOf(file_.root(), "scenes");
    if (scenes.empty()) throw InputError("it has no scene");
    const Json& chosen = memberOf(file_.root(), "scene");
    const Json& scene = chosen.is_null() ? scenes.front() : file_.item("scenes", chosen);
    if (scenes.size() > 1) {
      contents_.remarks.notes.push_back("of the file's " + std::to_string(scenes.size()) +
                                        " scenes, only the default one is read");
    }
    for (const Json& root : memberOf(scene, "nodes")) place(root, Eigen::Affine3d::Identity(), 0);
    for (const auto& [node, placement] : nodes_) {
      if (node->contains("mesh")) addMesh(node->at("mesh"), *node, placement);
      // As glTF 1 names them.
      for (const Json& mesh : memberOf(*node, "meshes")) addMesh(mesh, *node, placement);
    }
    contents_.stated_up = UpAxis::kY;
    return std::move(contents_);
  }

 private:
  void place(const Json& reference, const Eigen::Affine3d& parent, int depth) {
    budget_.spend(depth);
    const Json& node = file_.item("nodes", reference);
    const Eigen::Affine3d placement = parent * ownTransform(node);
    nodes_.emplace_back(&node, placement);
    placements_.emplace(&node, placement);
    for (const Json& child : memberOf(node, "children")) place(child, placement, depth + 1);
  }

  void addMesh(const Json& reference, const Json& node, const Eigen::Affine3d& placement) {
    const Json& mesh = file_.item("meshes", reference);
    const bool is_skinned = memberOf(node, "skin").is_number();
    const std::vector<Eigen::Affine3d> copies = instancesOf(node);
    for (const Json& part : memberOf(mesh, "primitives")) {
      GltfPrimitive primitive(file_, part,
                              memberOf(node.contains("weights") ? node : mesh, "weights"));
      if (is_skinned) primitive.skin(jointsOf(file_.item("skins", node.at("skin"))));
      // Joints alone place a skinned mesh.
      for (const Eigen::Affine3d& copy : copies) {
        primitive.addTo(contents_, is_skinned ? copy : placement * copy);
      }
    }
  }

  std::vector<Eigen::Affine3d> instancesOf(const Json& node) {
    const Json& attributes =
        memberOf(memberOf(memberOf(node, "extensions"), "EXT_mesh_gpu_instancing"), "attributes");
    std::size_t count = 1;
    const auto array_of = [&](const char* name, std::string_view type) {
      std::optional<GltfAccessor> array;
      if (attributes.contains(name)) count = array.emplace(file_, attributes.at(name), type).size();
      return array;
    };
    const auto moves = array_of("TRANSLATION", "VEC3");
    const auto turns = array_of("ROTATION", "VEC4");
    const auto scales = array_of("SCALE", "VEC3");
    std::vector<Eigen::Affine3d> copies;
    for (std::size_t copy = 0; copy < count; ++copy) {
      budget_.spend(0);
      Eigen::Vector4d turn = Eigen::Vector4d::UnitW();
      if (turns) turn << turns->vectorAt(copy), turns->at(copy, 3);
      copies.push_back(composed(moves ? moves->vectorAt(copy) : Vec3::Zero(), turn,
                                scales ? scales->vectorAt(copy) : Vec3::Ones()));
    }
    return copies;
  }

  std::vector<Eigen::Affine3d> jointsOf(const Json& skin) {
    std::optional<GltfAccessor> unbind;
    if (skin.contains("inverseBindMatrices")) {
      unbind.emplace(file_, skin.at("inverseBindMatrices"), "MAT4");
    }
    std::vector<Eigen::Affine3d> joints;
    for (const Json& joint : skin.at("joints")) {
      const auto placed = placements_.find(&file_.item("nodes", joint));
      if (placed == placements_.end()) throw InputError("a skin's joint is not in the scene");
      Eigen::Matrix4d matrix = Eigen::Matrix4d::Identity();
      for (int entry = 0; unbind && entry < 16; ++entry) {
        matrix(entry) = unbind->at(joints.size(), entry);
      }
      joints.push_back(placed->second * Eigen::Affine3d(matrix));
    }
    return joints;
  }

  GltfFile& file_;
  NodeBudget budget_;
  std::vector<std::pair<const Json*, Eigen::Affine3d>> nodes_;
  std::map<const Json*, Eigen::Affine3d> placements_;
  MapContents contents_;
};

template <class Reader>
auto readingGltf(const std::filesystem::path& path, Reader read) {
  std::string bytes = readInputFile(path, kMaxMapMebibytes);
  return namingFile(path, [&] {
    try {
      GltfFile file(path, bytes);
      bytes = {};
      return read(file);
    } catch (const Json::exception& error) {
      const std::string_view what = error.what();
      throw InputError("it is not valid glTF: " + excerpt(what.substr(what.find(' ') + 1), 200));
    }
  });
}

}  // namespace

MapContents readGltf(const std::filesystem::path& path) {
  return readingGltf(path, [](GltfFile& file) {
    checkExtensions(file.root());
    return GltfScene(file).contents();
  });
}

std::vector<std::filesystem::path> gltfBuffers(const std::filesystem::path& path) {
  return readingGltf(path, [](const GltfFile& file) { return file.bufferFiles(); });
}

}  // namespace racer
