#include "scenes/readers/mesh_reader.hpp"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/mesh_source.hpp"
#include "scenes/readers/words.hpp"

namespace racer {
namespace {

/// Serves the mesh file from memory and a glTF's buffers from disk. Materials are not needed.
class MeshFiles : public Assimp::DefaultIOSystem {
 public:
  MeshFiles(std::string name, std::string bytes, std::vector<std::filesystem::path>& opened)
      : name_(std::move(name)), bytes_(std::move(bytes)), opened_(opened) {}

  bool Exists(const char* name) const override {
    return name == name_ || DefaultIOSystem::Exists(name);
  }

  Assimp::IOStream* Open(const char* name, const char* mode) override {
    if (name == name_) {
      return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes_.data()),
                                        bytes_.size());
    }
    std::error_code error;
    if (lowerExtension(name_) == ".obj" || !std::filesystem::is_regular_file(name, error) ||
        std::filesystem::file_size(name, error) > kMaxMapMebibytes << 20) {
      return nullptr;
    }
    opened_.emplace_back(name);
    return DefaultIOSystem::Open(name, mode);
  }

 private:
  std::string name_;
  std::string bytes_;
  std::vector<std::filesystem::path>& opened_;
};

/// One reading of a file by Assimp, with its numbers as doubles.
class MeshImport {
 public:
  MeshImport(const std::filesystem::path& path, std::string bytes) {
    if (bytes.empty()) throw InputError("it is empty");
    const std::string name = std::filesystem::absolute(path).lexically_normal();
    importer_.SetIOHandler(new MeshFiles(name, std::move(bytes), other_files_));
    importer_.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
    importer_.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    scene_ = importer_.ReadFile(name, 0);
    if (scene_ == nullptr || scene_->mRootNode == nullptr) {
      throw InputError("Assimp reports " + excerpt(importer_.GetErrorString(), 300));
    }
    for (const aiMesh* mesh : std::span(scene_->mMeshes, scene_->mNumMeshes)) {
      first_vertex_.push_back(numbers_.size());
      for (const aiVector3D& vertex : std::span(mesh->mVertices, mesh->mNumVertices)) {
        numbers_.insert(numbers_.end(), {vertex.x, vertex.y, vertex.z});
      }
    }
    listNodes();
  }

  [[nodiscard]] const std::vector<std::filesystem::path>& otherFiles() const {
    return other_files_;
  }

  /// Adds a multiple of each vertex and transform of another reading of the same structure.
  void add(double factor, const MeshImport& other) {
    if (other.numbers_.size() != numbers_.size()) {
      throw InputError("its large coordinates cannot be kept precise");
    }
    for (std::size_t i = 0; i < numbers_.size(); ++i) numbers_[i] += factor * other.numbers_[i];
  }

  [[nodiscard]] MapContents contents() const {
    MapContents contents;
    std::vector<Eigen::Affine3d> placements;
    for (const auto& [node, parent, first_number] : nodes_) {
      Eigen::Affine3d placement = Eigen::Affine3d::Identity();
      placement.affine() = Eigen::Matrix<double, 3, 4, Eigen::RowMajor>(&numbers_[first_number]);
      if (!placements.empty()) placement = placements[parent] * placement;
      placements.push_back(placement);
      for (const unsigned mesh : std::span(node->mMeshes, node->mNumMeshes)) {
        addMesh(mesh, placement, contents);
      }
    }
    if (!contents.triangles.empty()) contents.points = {};
    return contents;
  }

 private:
  struct Node {
    const aiNode* node;
    std::size_t parent = 0;
    std::size_t first_number = 0;
  };

  /// Parents come before their children.
  void listNodes() {
    nodes_.push_back({scene_->mRootNode});
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      const aiNode& node = *nodes_[index].node;
      nodes_[index].first_number = numbers_.size();
      for (unsigned i = 0; i < 12; ++i) numbers_.push_back(node.mTransformation[i / 4][i % 4]);
      for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) {
        nodes_.push_back({child, index});
      }
    }
  }

  void addMesh(unsigned index, const Eigen::Affine3d& placement, MapContents& contents) const {
    if (index >= scene_->mNumMeshes) throw InputError("a node names a mesh that is not there");
    const aiMesh& mesh = *scene_->mMeshes[index];
    const auto vertex = [&](std::size_t number) -> Vec3 {
      if (number >= mesh.mNumVertices) throw InputError("a face names a vertex that is not there");
      return placement * Vec3(&numbers_[first_vertex_[index] + 3 * number]);
    };
    const bool mirrored = placement.linear().determinant() < 0;
    std::vector<Vec3> corners;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
      corners.resize(face.mNumIndices);
      std::transform(face.mIndices, face.mIndices + face.mNumIndices, corners.begin(), vertex);
      if (mirrored) std::ranges::reverse(corners);
      contents.addFace(corners);
    }
    if (!contents.triangles.empty()) return;
    if (contents.points.size() + mesh.mNumVertices > kMaxPoints) {
      throw InputError("it has more than the limit of " + std::to_string(kMaxPoints) + " points");
    }
    for (unsigned number = 0; number < mesh.mNumVertices; ++number) {
      if (const Vec3 point = vertex(number); point.allFinite()) contents.points.push_back(point);
    }
  }

  std::vector<std::filesystem::path> other_files_;
  Assimp::Importer importer_;
  const aiScene* scene_ = nullptr;
  /// The vertices of each mesh, then three rows of each node's transform.
  std::vector<double> numbers_;
  std::vector<std::size_t> first_vertex_;
  std::vector<Node> nodes_;
};

/// Assimp keeps floats, which are half a metre apart in survey coordinates. So it reads the file
/// with each large number's round part, then with the remainders, and the two are added as doubles.
/// All that is not large then counts twice, which a third reading with zeros takes back.
MapContents importPrecisely(const std::filesystem::path& path, const MeshSource& source) {
  if (!source.hasLargeNumbers()) return MeshImport(path, source.bytes()).contents();
  const auto round_part = [](double value) { return 1024 * std::round(value / 1024); };
  const auto remainder = [&](double value) { return value - round_part(value); };
  MeshImport sum(path, source.withLargeNumbers(round_part));
  sum.add(1, MeshImport(path, source.withLargeNumbers(remainder)));
  sum.add(-1, MeshImport(path, source.withLargeNumbers([](double) { return 0.0; })));
  return sum.contents();
}

UpAxis statedUpAxis(const MeshSource& source, const std::string& extension) {
  if (extension == ".stl" || extension == ".obj") return UpAxis::kZ;
  constexpr std::string_view kTag = "<up_axis>";
  const std::size_t tag = extension == ".dae" ? source.text().find(kTag) : std::string::npos;
  if (tag == std::string::npos) return UpAxis::kY;
  std::string_view rest = source.text().substr(tag + kTag.size());
  const std::string_view axis = takeWord(rest);
  return axis.starts_with('X') ? UpAxis::kX : axis.starts_with('Z') ? UpAxis::kZ : UpAxis::kY;
}

}  // namespace

MapContents readMesh(const std::filesystem::path& path) {
  std::string bytes = readInputBytes(path, kMaxMapMebibytes);
  return namingFile(path, [&] {
    const MeshSource source(std::move(bytes), lowerExtension(path));
    MapContents contents = importPrecisely(path, source);
    if (contents.triangles.empty() && contents.points.empty()) throw InputError("it has no faces");
    contents.up = statedUpAxis(source, lowerExtension(path));
    return contents;
  });
}

std::vector<std::filesystem::path> gltfBuffers(const std::filesystem::path& path) {
  std::string text = readInputFile(path, kMaxMapMebibytes);
  return namingFile(path, [&] {
    return MeshImport(path, MeshSource(std::move(text), ".gltf").bytes()).otherFiles();
  });
}

}  // namespace racer
