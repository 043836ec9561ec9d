#include "scenes/readers/image_reader.hpp"
#include "scenes/readers/map_file.hpp"
#include "scenes/readers/mesh_source.hpp"
#include "scenes/readers/octomap_reader.hpp"
#include "scenes/readers/pcd_reader.hpp"
#include "scenes/readers/ply_reader.hpp"
#include "scenes/readers/rasteriser.hpp"
#include "tests/scenes/fuzzing.hpp"
#include "tests/scenes/sample_maps.hpp"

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

TEST(MapFuzz, MeshSource) {
  const auto prepare = [](std::string_view extension) {
    return [extension](const std::string& bytes) {
      EXPECT_LT(MeshSource(bytes, extension).withLargeNumbers(std::negate()).size(), 10000U);
    };
  };
  fuzz({"solid\nfacet\nvertex 1 2 500000.5\nendfacet\nendsolid\n",
        std::string(80, ' ') + littleEndian(1) + std::string(50, '\0')},
       prepare(".stl"));
  fuzz({objOfBoxes({{Vec3::Zero(), Vec3::Constant(1e6)}})}, prepare(".obj"));
  fuzz(
      {R"(<node id="a"><!-- b --></node><node><instance_node url="#a"/>500000.5</node>)"},
      [&](const std::string& bytes) {
        prepare(".dae")(bytes);
        prepare(".gltf")(bytes);
      },
      0.0);
  fuzz({"glTF" + littleEndian(2, 32, 12) + "JSON[500000.125]"}, prepare(".glb"));
}

TEST(MapFuzz, MapServerYaml) {
  ScratchFolder folder;
  folder.write("a.pgm", samplePgm(true));
  fuzz({"image: a.pgm\nresolution: 0.05\norigin: [-1.5, 2, 0.3]\nnegate: 0\nmode: scale\n"
        "occupied_thresh: 0.65\nfree_thresh: 0.196\n"},
       [&](const std::string& bytes) { readMap(folder.write("a.yaml", bytes)); });
}

}  // namespace
}  // namespace racer
