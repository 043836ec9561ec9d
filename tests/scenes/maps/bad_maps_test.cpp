#include "scenes/maps/image_reader.hpp"
#include "scenes/maps/map_file.hpp"
#include "scenes/maps/mesh_source.hpp"
#include "scenes/maps/octomap_reader.hpp"
#include "scenes/maps/pcd_reader.hpp"
#include "scenes/maps/ply_reader.hpp"
#include "scenes/maps/rasteriser.hpp"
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

TEST(MapLimits, AreRefusedBeforeAllocating) {
  ScratchFolder folder;
  const MemoryCap cap;
  const auto expect = [&](const std::string& name, const std::string& bytes, const char* cause) {
    EXPECT_THAT(refusalOf([&] { readMap(folder.write(name, bytes)); }), testing::HasSubstr(cause));
  };
  const std::string xyz = "\nproperty float x\nproperty float y\nproperty float z\nend_header\n";
  expect("a.pcd", "FIELDS x y z\nPOINTS 100000001\nDATA binary\n", "up to 100000000");
  expect("a.pcd", "FIELDS x y z\nPOINTS 100000000\nDATA binary\n", "truncated");
  expect("a.ply", "ply\nformat ascii 1.0\nelement vertex 100000001" + xyz, "up to 100000000");
  expect("a.ply", "ply\nformat ascii 1.0\nelement vertex 100000000" + xyz, "truncated");
  expect("a.stl", std::string(80, '\0') + littleEndian(20'000'001), "the limit is 20000000");
  expect("a.bt", "# Octomap OcTree binary file\nsize 50000001\nres 1\ndata\n", "up to 50000000");
  expect("a.bt", "# Octomap OcTree binary file\nsize 9\nres 1\ndata\n" + std::string(99, '\xFF'),
         "deeper");
  expect("a.yaml", std::string(100'000, '['), "nested");
  expect("a.gltf", std::string(100'000, '['), "nested");
  expect("a.dae", R"(<node id="a"><instance_node url="#a"/></node>)", "hold themselves");
  expect("a.yaml", ", a: 1", "not valid YAML");

  const std::string plan = "image: a.img\nresolution: 1\norigin: [0, 0, 0]";
  folder.write("a.img", "P5 20000 20000 255\n");
  expect("a.yaml", plan, "from 1 to 200000000");
  folder.write("a.img", "\x89PNG\r\n\x1A\n" + bigEndian(13) + "IHDR" + bigEndian(20000, 20000) +
                            littleEndian(8, '\0', 0, 0) + "IDAT");
  expect("a.yaml", plan, "200000000");

  for (const char* name : {"big.pcd", "big.ply", "big.stl", "big.bt", "big.yaml"}) {
    std::filesystem::resize_file(folder.write(name, ""), (kMaxMapMebibytes << 20) + 1);
    EXPECT_THAT(refusalOf([&] { readMap(folder.path() / name); }), testing::HasSubstr("MiB"));
  }
  EXPECT_THAT(refusalOf([] {
                WorldBuilder({Vec3::Zero(), Vec3(1000, 1000, 10)});
              }),
              testing::HasSubstr("too many voxels"));
}

}  // namespace
}  // namespace racer
