#include "scenes/readers/collada/collada_reader.hpp"
#include "scenes/readers/gazebo/world_source.hpp"
#include "scenes/readers/image_reader.hpp"
#include "scenes/readers/map_file.hpp"
#include "scenes/readers/meshes/obj_reader.hpp"
#include "scenes/readers/meshes/stl_reader.hpp"
#include "scenes/readers/octomap_reader.hpp"
#include "scenes/readers/pcd_reader.hpp"
#include "scenes/readers/ply_reader.hpp"
#include "scenes/readers/rasteriser.hpp"
#include "tests/scenes/fuzzing.hpp"
#include "tests/scenes/sample_meshes.hpp"

namespace racer {
namespace {

TEST(MapFuzz, Pcd) {
  const std::string head =
      "VERSION 0.7\nFIELDS x y z\nSIZE 4 8 2\nTYPE F F I\nCOUNT 1 1 1\nPOINTS 1\nDATA ";
  const std::string point = littleEndian(1.F, 2.0, std::int16_t{3});
  fuzz({head + "ascii\n1.5 -2e3 3\n", head + "binary\n" + point,
        head + "binary_compressed\n" + littleEndian(15, 14, '\15') + point},
       [](const std::string& bytes) { parsePcd(bytes); });
}

TEST(MapFuzz, PlyAndItsTriangles) {
  fuzz({samplePly("ascii"), samplePly("binary_little_endian"), samplePly("binary_big_endian")},
       [](const std::string& bytes) {
         WorldBuilder builder({Vec3(0, 4e6, -3), Vec3(1, 4e6 + 1, -2)});
         for (const Triangle& triangle : parsePly(bytes).triangles) fillTriangle(builder, triangle);
       });
}

TEST(MapFuzz, Pgm) {
  fuzz({samplePgm(true), samplePgm(false)}, [](const std::string& bytes) { parseImage(bytes); });
}

TEST(MapFuzz, Octomap) {
  fuzz({sampleOctomap()}, [](const std::string& bytes) { parseOctomap(bytes); });
}

TEST(MapFuzz, Stl) {
  fuzz({"solid\nfacet\nvertex 1 2 500000.5\nvertex 0 0 0\nvertex 1 1 1\nendfacet\nendsolid\n",
        std::string(80, ' ') + littleEndian(1) + std::string(50, '\0')},
       [](const std::string& bytes) { parseStl(bytes); });
}

TEST(MapFuzz, Obj) {
  fuzz({objOfBoxes({{Vec3::Zero(), Vec3::Constant(1e6)}}) + "f 1/2 \\\n 2//3 3 # more\n"},
       [](const std::string& bytes) { parseObj(bytes); });
}

TEST(MapFuzz, Collada) {
  const std::string file = colladaFile("<unit meter='0.5'/>", "<rotate>0 0 1 30</rotate>");
  const auto as = [&](const std::string& kind) {
    return replaced(replaced(file, "<triangles", '<' + kind), "</triangles",
                    "<vcount>3</vcount></" + kind);
  };
  fuzz({file, as("polylist"), as("tristrips")},
       [](const std::string& bytes) { parseCollada(bytes); });
}

TEST(MapFuzz, Gltf) {
  SampleGltf file;
  file.primitive()["indices"] = file.addAccessor(std::string("\0\1\2", 3), 3, "SCALAR", 5121);
  file.primitive()["targets"] = {{{"POSITION", 0}}};
  file.node()["weights"] = {0.5};
  file.node()["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["SCALE"] = 0;
  file.json["accessors"][0]["sparse"] = {{"count", 2},
                                         {"indices", {{"bufferView", 1}, {"componentType", 5121}}},
                                         {"values", {{"bufferView", 0}}}};
  const std::string text = file.json.dump(1);
  const int length = static_cast<int>(text.size());
  ScratchFolder folder;
  fuzz({text, "glTF" + littleEndian(2, length + 20, length) + "JSON" + text},
       [&](const std::string& bytes) { readMap(folder.write("a.gltf", bytes)); });
}

TEST(MapFuzz, GazeboSource) {
  ScratchFolder folder;
  folder.write("hut/model.sdf", "<sdf><model/></sdf>");
  fuzz({"<sdf><world><include><uri>model://hut</uri></include><include><uri>https://fuel.example/"
        "1.0/a/models/Ground Plane</uri></include><state><model name='m'><pose>1 2 3 0 0 "
        "1</pose><scale>1 1 1</scale></model></state></world></sdf>"},
       [&](const std::string& bytes) {
         const std::filesystem::path path = folder.write("a.world", bytes);
         readWorldSource(path, ModelPaths(path));
       });
}

TEST(MapFuzz, MapServerYaml) {
  ScratchFolder folder;
  folder.write("a.pgm", samplePgm(true));
  fuzz({"image: a.pgm\nresolution: 0.05\norigin: [-1.5, 2, 0.3]\nnegate: 0\nmode: scale\n"
        "<<: [&a {occupied_thresh: 0.65}, {<<: *a, free_thresh: 0.196}]\n"},
       [&](const std::string& bytes) { readMap(folder.write("a.yaml", bytes)); });
}

}  // namespace
}  // namespace racer
