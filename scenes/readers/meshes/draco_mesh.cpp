#include "scenes/readers/meshes/draco_mesh.hpp"

#include <draco/compression/decode.h>

#include "scenes/readers/input_file.hpp"

namespace racer {

DracoMesh decodeDraco(std::string_view bytes) {
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  const auto result = draco::Decoder().DecodeMeshFromBuffer(&buffer);
  if (!result.ok()) {
    throw InputError("Draco reports " + excerpt(result.status().error_msg(), 200));
  }
  const draco::Mesh& mesh = *result.value();
  DracoMesh decoded;
  for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
    for (const draco::PointIndex& corner : mesh.face(face))
      decoded.indices.push_back(corner.value());
  }
  for (int index = 0; index < mesh.num_attributes(); ++index) {
    const draco::PointAttribute& attribute = *mesh.attribute(index);
    std::string& values = decoded.attributes[attribute.unique_id()];
    for (draco::PointIndex point(0); point < mesh.num_points(); ++point) {
      values.append(reinterpret_cast<const char*>(attribute.GetAddressOfMappedIndex(point)),
                    attribute.byte_stride());
    }
  }
  return decoded;
}

}  // namespace racer
