#pragma once

#include "scenes/readers/map_contents.hpp"
#include "scenes/readers/meshes/draco_mesh.hpp"
#include "scenes/readers/meshes/gltf_accessor.hpp"

namespace racer {

/// One part of a glTF's mesh. Every function throws as GltfFile does.
class GltfPrimitive {
 public:
  /// `morph_weights` is a list, or null.
  GltfPrimitive(GltfFile& file, const nlohmann::json& primitive,
                const nlohmann::json& morph_weights);

  /// Moves each vertex by its joints, which lead from the mesh's frame to the scene's.
  void skin(std::span<const Eigen::Affine3d> joints);
  /// Adds its triangles, or its vertices as points if it consists of points or lines.
  void addTo(MapContents& contents, const Eigen::Affine3d& placement) const;

 private:
  GltfAccessor attribute(const std::string& name, std::string_view type);
  void readTriangles();

  GltfFile& file_;
  const nlohmann::json& primitive_;
  const nlohmann::json& compression_;
  DracoMesh decoded_;
  PointCloud vertices_;
  /// Three for each triangle.
  std::vector<std::uint32_t> corners_;
};

}  // namespace racer
