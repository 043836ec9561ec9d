#pragma once

#include <nlohmann/json.hpp>

#include "tests/scenes/sample_maps.hpp"

namespace racer {

/// The triangle (0, 0, 0), (1, 0, 0), (0, 2, 3), doubled by an inner node.
inline std::string colladaFile(const std::string& asset, const std::string& outer_transform) {
  return R"(<?xml version="1.0"?><COLLADA version="1.4.1"><asset>)" + asset + R"(</asset>
<library_geometries><geometry id="g"><mesh><source id="p">
<float_array id="a" count="9">0 0 0 1 0 0 0 2 3</float_array><technique_common>
<accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices><triangles count="1">
<input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry>
</library_geometries><library_visual_scenes><visual_scene id="s"><node id="outer">)" +
         outer_transform + R"(<node id="inner"><scale>2 2 2</scale><instance_geometry url="#g"/>
</node></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>)";
}

inline std::string replaced(std::string text, std::string_view part, std::string_view by) {
  return text.replace(text.find(part), part.size(), by);
}

/// A glTF with one node, whose mesh is the triangle (0, 0, 0), (1, 0, 0), (0, 2, 3).
class SampleGltf {
 public:
  SampleGltf() { addAccessor(littleEndian(0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 2.F, 3.F), 3); }

  /// Each has a buffer of its own. These return the new entry's number.
  std::size_t addView(std::string_view bytes) {
    std::string uri = "data:,";
    for (const unsigned char byte : bytes) {
      uri += {'%', "0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    }
    json["bufferViews"].push_back(
        {{"buffer", json["buffers"].size()}, {"byteLength", bytes.size()}});
    json["buffers"].push_back({{"uri", uri}, {"byteLength", bytes.size()}});
    return json["bufferViews"].size() - 1;
  }
  std::size_t addAccessor(std::string_view bytes, int count, const char* type = "VEC3",
                          int component_type = 5126) {
    const std::size_t view = addView(bytes);
    json["accessors"].push_back({{"bufferView", view},
                                 {"count", count},
                                 {"type", type},
                                 {"componentType", component_type}});
    return json["accessors"].size() - 1;
  }

  nlohmann::json& node() { return json["nodes"][0]; }
  nlohmann::json& primitive() { return json["meshes"][0]["primitives"][0]; }

  nlohmann::json json = nlohmann::json::parse(
      R"({"asset":{"version":"2.0"},"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0}],
          "meshes":[{"primitives":[{"attributes":{"POSITION":0}}]}]})");
};

}  // namespace racer
