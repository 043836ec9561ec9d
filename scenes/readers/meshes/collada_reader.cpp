#include "scenes/readers/meshes/collada_reader.hpp"

#include <assimp/config.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/meshes/collada_source.hpp"

namespace racer {
namespace {

/// One reading of a file by Assimp, with its numbers as doubles.
class MeshImport {
 public:
  explicit MeshImport(const std::string& xml) {
    importer_.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
    importer_.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    scene_ = importer_.ReadFileFromMemory(xml.data(), xml.size(), 0, "dae");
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
      return Vec3(&numbers_[first_vertex_[index] + 3 * number]);
    };
    std::vector<Vec3> corners;
    bool has_area = false;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
      corners.resize(face.mNumIndices);
      std::transform(face.mIndices, face.mIndices + face.mNumIndices, corners.begin(), vertex);
      contents.addFace(corners, placement);
      has_area = has_area || corners.size() > 2;
    }
    if (has_area) return;
    corners.clear();
    for (unsigned number = 0; number < mesh.mNumVertices; ++number)
      corners.push_back(vertex(number));
    contents.addPoints(corners, placement);
  }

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
MapContents importPrecisely(ColladaSource& source) {
  const auto round_part = [](double value) { return 1024 * std::round(value / 1024); };
  const auto remainder = [&](double value) { return value - round_part(value); };
  MeshImport sum(source.text(round_part));
  if (source.hasLargeNumbers()) {
    sum.add(1, MeshImport(source.text(remainder)));
    sum.add(-1, MeshImport(source.text([](double) { return 0.0; })));
  }
  return sum.contents();
}

}  // namespace

MapContents parseCollada(std::string_view xml) {
  ColladaSource source(xml);
  MapContents contents = importPrecisely(source);
  contents.stated_up = source.up();
  return contents;
}

}  // namespace racer
