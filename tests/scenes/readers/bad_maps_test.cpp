#include "scenes/readers/map_file.hpp"
#include "scenes/world/world.hpp"
#include "tests/scenes/fuzzing.hpp"
#include "tests/scenes/sample_maps.hpp"

namespace racer {
namespace {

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
  expect("a.gltf", std::string(100'000, '['), "not valid glTF");
  std::string nested;
  for (int level = 0; level < 2000; ++level) nested.insert(3 * level, "<a></a>");
  expect("a.dae", nested, "nested too deeply");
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
