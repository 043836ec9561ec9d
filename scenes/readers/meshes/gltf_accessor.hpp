#pragma once

#include "core/geometry.hpp"
#include "scenes/readers/meshes/gltf_file.hpp"

namespace racer {

/// A glTF's array of scalars, vectors or matrices, whatever type and layout they are stored in.
class GltfAccessor {
 public:
  /// `type` is what its use demands, such as "VEC3". `decoded` stands for the buffer view of a
  /// compressed one, and must outlive this. Throws as GltfFile does.
  GltfAccessor(GltfFile& file, const nlohmann::json& reference, std::string_view type,
               std::optional<std::string_view> decoded = std::nullopt);

  [[nodiscard]] std::size_t size() const { return count_; }
  /// Throws InputError if there is no such element.
  [[nodiscard]] double at(std::size_t element, std::size_t component = 0) const;
  [[nodiscard]] Vec3 vectorAt(std::size_t element) const {
    return {at(element, 0), at(element, 1), at(element, 2)};
  }

 private:
  struct ComponentType {
    std::size_t code = 0;
    std::size_t size = 0;
    /// What stands for 1 in a normalised array.
    double one = 1.0;
    double (*read)(std::string_view, std::size_t) = nullptr;
  };

  static ComponentType componentType(const nlohmann::json& holder);
  void readSparse(GltfFile& file, const nlohmann::json& sparse);

  ComponentType type_;
  bool normalised_ = false;
  std::size_t count_ = 0;
  std::size_t element_size_ = 0;
  std::size_t stride_ = 0;
  /// Empty if all are zero.
  std::string_view bytes_;
  std::map<std::size_t, std::string_view> replaced_;
};

}  // namespace racer
