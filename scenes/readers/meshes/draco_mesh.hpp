#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace racer {

/// A decompressed primitive of KHR_draco_mesh_compression.
struct DracoMesh {
  /// Three for each triangle.
  std::vector<std::uint32_t> indices;
  /// By unique id: the values of all vertices, tightly packed.
  std::map<std::size_t, std::string> attributes;
};

/// Throws InputError.
DracoMesh decodeDraco(std::string_view bytes);

}  // namespace racer
