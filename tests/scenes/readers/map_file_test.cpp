#include "scenes/readers/map_file.hpp"

#include <zlib.h>

#include "tests/scenes/map_fixture.hpp"
#include "tests/scenes/sample_meshes.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

/// `rows` hold three or four bytes a pixel.
std::string pngOf(const std::vector<std::string>& rows, int channels) {
  const auto chunk = [](const std::string& name, const std::string& data) {
    const std::string body = name + data;
    const auto check = crc32(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
    return bigEndian<int>(data.size()) + body + bigEndian<std::uint32_t>(check);
  };
  std::string pixels;
  for (const std::string& row : rows) pixels += '\0' + row;
  std::string packed(compressBound(pixels.size()), '\0');
  uLongf size = packed.size();
  compress(reinterpret_cast<Bytef*>(packed.data()), &size,
           reinterpret_cast<const Bytef*>(pixels.data()), pixels.size());
  const std::string header =
      bigEndian<int, int>(rows[0].size() / channels, rows.size()) +
      littleEndian<char, char, char, char, char>(8, channels == 3 ? 2 : 6, 0, 0, 0);
  return "\x89PNG\r\n\x1A\n" + chunk("IHDR", header) + chunk("IDAT", packed.substr(0, size)) +
         chunk("IEND", "");
}

class MapFormats : public MapFixture {
 protected:
  MapContents plan(const std::string& more, const std::string& origin = "[10, 20, 0]") {
    return read("plan.yaml", "image: plan.img\nresolution: 0.5\norigin: " + origin + "\n" + more);
  }
};

TEST_F(MapFormats, PlyReadsAlikeInEachEncoding) {
  for (const char* format : {"ascii", "binary_little_endian", "binary_big_endian"}) {
    const std::string file = samplePly(format);
    const MapContents map = read("a.PLY", file);
    EXPECT_EQ(map.triangles.size(), 2U);
    expectBounds(map, {0, 4000000.01, -3}, {2, 4000002.01, -3}, 1e-9);
    EXPECT_THAT(refusalOfFile("a.ply", file.substr(0, file.size() - 3)), HasSubstr("truncated"));
  }
  EXPECT_EQ(read("a.ply", asWindowsUtf16(samplePly("ascii"))).triangles.size(), 2U);
}

TEST_F(MapFormats, AConcaveFaceKeepsItsNotch) {
  const MapContents map = read("u.obj",
                               "v 0 0 0\nv 3 0 0\nv 3 2 0\nv 2 2 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 "
                               "2 0\nf 1 2 3 4 5 6 7 8\n");
  double area = 0;
  for (const auto& [a, b, c] : map.triangles) area += (b - a).cross(c - a).norm() / 2;
  EXPECT_DOUBLE_EQ(area, 5);
}

TEST_F(MapFormats, ObjAndStlKeepSurveyCoordinates) {
  const Box box(Vec3(500000.123, 4320979.456, 170.5), Vec3(500003.2, 4320981.01, 172));
  const std::string obj = "mtllib missing.mtl\n" + objOfBoxes({box});
  for (const std::string& file : {obj, asWindowsUtf16(obj)}) {
    const MapContents map = read("a.OBJ", file);
    EXPECT_EQ(map.triangles.size(), 12U);
    expectBounds(map, box.min(), box.max());
  }
  const std::string stl =
      "SOLID a\n FACET NORMAL 0 0 1\n OUTER LOOP\n VERTEX 5.00000123E+05 4320979.456 170.5\n"
      " VERTEX 500003.2 4320979.456 172\n VERTEX 500003.2 4320981.01 172\n ENDLOOP\n ENDFACET\n";
  expectBounds(read("a.stl", "\xEF\xBB\xBF" + stl + "ENDSOLID a"), box.min(), box.max());
  EXPECT_THAT(refusalOfFile("a.stl", stl), HasSubstr("truncated"));
  EXPECT_THAT(refusalOfFile("a.obj", "v 1,5 2 3\n"), HasSubstr("line 1"));
  EXPECT_EQ(read("points.obj", "v 1 2 3\nv 4 5 6\n").points.size(), 2U);
}

TEST_F(MapFormats, BinaryStlMayBeginWithSolid) {
  const std::string stl =
      "solid" + std::string(75, ' ') + littleEndian(1) +
      littleEndian(0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 2.F, 3.F, '\0', '\0');
  expectBounds(read("a.stl", stl), {0, 0, 0}, {1, 2, 3});
  expectBounds(read("a.stl", stl + "\n", UpAxis::kY), {0, -3, 0}, {1, 0, 2});
  EXPECT_THAT(refusalOfFile("a.stl", stl.substr(0, 120)), HasSubstr("truncated"));
}

TEST_F(MapFormats, ColladaHonoursNodesUnitsAndItsUpAxis) {
  const std::string z_up = "<up_axis>Z_UP</up_axis>";
  const std::string turned = "<translate>10 0 0</translate><rotate>0 0 1 90</rotate>";
  expectBounds(read("a.dae", colladaFile(R"(<unit meter="0.5"/>)" + z_up, turned)), {3, 0, 0},
               {5, 1, 3});
  const std::string y_up = colladaFile("<up_axis>Y_UP</up_axis>", "");
  expectBounds(read("a.dae", y_up), {0, -6, 0}, {2, 0, 4});
  expectBounds(read("a.dae", y_up, UpAxis::kY), {0, -6, 0}, {2, 0, 4});
  expectBounds(read("a.dae", y_up, UpAxis::kZ), {0, 0, 0}, {2, 4, 6});
  expectBounds(read("a.dae", colladaFile("<up_axis>X_UP</up_axis>", "")), {-4, -6, 0}, {0, 0, 2});
  expectBounds(read("a.dae", colladaFile(z_up, "<translate>500000.12 4320979.37 1</translate>")),
               {500000.12, 4320979.37, 1}, {500002.12, 4320983.37, 7});
}

TEST_F(MapFormats, GltfIsYUpAndPlacesEveryInstance) {
  const auto json = [](const std::string& uri) {
    return R"({"asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[
{"translation":[500000.12,1,-4320979.37],"children":[1,2]},{"mesh":0},{"mesh":0,"scale":[2,2,2]}],
"meshes":[{"primitives":[{"attributes":{"POSITION":0}}]}],"accessors":[{"bufferView":0,
"componentType":5126,"count":3,"type":"VEC3","min":[0,0,0],"max":[1,2,3]}],
"bufferViews":[{"buffer":0,"byteLength":36}],"buffers":[{)" +
           uri + R"("byteLength":36}]})";
  };
  const std::string buffer = littleEndian(0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 2.F, 3.F);
  const std::filesystem::path beside = folder.write("in/a.bin", buffer);
  std::string chunk = json("");
  chunk.resize((chunk.size() + 3) / 4 * 4, ' ');
  const int length = static_cast<int>(chunk.size());
  const std::string glb = "glTF" + littleEndian(2, length + 64, length) + "JSON" + chunk +
                          littleEndian(36, 'B', 'I', 'N', '\0') + buffer;
  for (const MapContents& map :
       {read("in/a.gltf", json(R"("uri":"a.bin",)")), read("a.glb", glb)}) {
    EXPECT_EQ(map.triangles.size(), 2U);
    expectBounds(map, {500000.12, 4320973.37, 1}, {500002.12, 4320979.37, 5});
  }
  EXPECT_THAT(filesOfMap(folder.path() / "in/a.gltf"), testing::Contains(beside));
  EXPECT_THAT(refusalOfFile("a.glb", glb.substr(0, glb.size() - 4)), HasSubstr("truncated"));
}

TEST_F(MapFormats, APrunedOctomapLeafKeepsItsSize) {
  const std::string file = sampleOctomap();
  const MapContents map = read("a.bt", file);
  EXPECT_EQ(map.cells.occupied_count, 8U);
  expectBounds(map, {0, 0, 0}, {1, 1, 1});
  EXPECT_EQ(map.cells.boundsOf(map.cells.free).max(), Vec3(2, 1, 1));
  EXPECT_THAT(refusalOfFile("a.bt", file.substr(0, file.size() - 2)), HasSubstr("truncated"));
}

TEST_F(MapFormats, AFloorPlanFollowsMapServersRules) {
  const std::string png =
      pngOf({{"\0\0\0\xFE\xFE\xFE\xCD\xCD\xCD", 9}, "\x32\x64\x96\xFE\xFE\xFE\xFE\xFE\xFE"}, 3);
  const std::string deep = "P5 3 2 1000\n" + bigEndian<short, short, short, short, short, short>(
                                                 0, 996, 803, 392, 996, 996);
  for (const std::string& image : {samplePgm(true), samplePgm(false), deep, png}) {
    folder.write("plan.img", image);
    expectBounds(plan(""), {10, 20.5, 0}, {10.5, 21, 0});
    expectBounds(plan("", "[10, 20, 1.5707963]"), {9, 20, 0}, {9.5, 20.5, 0});
    expectBounds(plan("", "[10,5, 20,0, 0,0]"), {10.5, 20.5, 0}, {11, 21, 0});
    EXPECT_EQ(plan("").cells.free.size(), 2U);
    EXPECT_EQ(plan("occupied_thresh: 0,5").cells.occupied_count, 2U);
    EXPECT_EQ(plan("mode: scale").cells.occupied_count, 2U);
    EXPECT_EQ(plan("negate: 1").cells.occupied_count, 4U);
    EXPECT_EQ(plan("negate: true\nmode: raw").cells.free.size(), 2U);
    EXPECT_DOUBLE_EQ(plan("free_thresh: 0.62").cells.free.front().sizes().x(), 1.5);
    folder.write("plan.img", image.substr(0, image.size() * 3 / 4));
    EXPECT_THAT(refusalOf([&] { plan(""); }), HasSubstr("truncated"));
  }
  EXPECT_THAT(refusalOf([&] { plan("mode: fuzzy"); }), HasSubstr("line 4: mode must be"));
  EXPECT_THAT(refusalOfFile("a.pgm", samplePgm(true)), HasSubstr("map_server .yaml"));
}

TEST_F(MapFormats, TheGreyOfMapSaversIsUnknownWhateverTheThreshold) {
  folder.write("plan.img", "P2 3 1 255 0 254 205");
  EXPECT_THAT(plan("").remarks.notes, testing::IsEmpty());
  const MapContents map = plan("free_thresh: 0.25");
  EXPECT_DOUBLE_EQ(map.cells.free.back().sizes().x(), 0.5);
  EXPECT_THAT(map.remarks.notes, testing::ElementsAre(HasSubstr("grey 205")));
  folder.write("plan.img", "P2 3 1 255 0 205 205");
  EXPECT_DOUBLE_EQ(plan("free_thresh: 0.25").cells.free.back().sizes().x(), 1);
}

TEST_F(MapFormats, TransparentWhiteIsUnknown) {
  folder.write("plan.img", pngOf({{"\0\0\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0", 12}}, 4));
  for (const char* mode : {"mode: trinary", "mode: scale"}) {
    EXPECT_DOUBLE_EQ(plan(mode).cells.free.back().sizes().x(), 0.5);
    EXPECT_EQ(plan(mode).cells.occupied_count, 1U);
  }
}

TEST(PublicMaps, ReadToTheirPublishedValues) {
  if (!publicData()) GTEST_SKIP() << "RACER_TEST_DATA is not set";
  const auto expect = [](const char* name, std::size_t points, std::size_t triangles) {
    MapContents map = readMap(*publicData() / name);
    EXPECT_EQ(map.points.size() + map.cells.occupied_count, points) << name;
    EXPECT_EQ(map.triangles.size(), triangles) << name;
    return map;
  };
  expectBounds(expect("formats/cube.ply", 0, 12), {-1, -1, -1}, {1, 1, 1});
  expectBounds(expect("formats/mesh.ply", 0, 2), {1, 1, 0}, {2, 2, 2});
  expectBounds(expect("formats/voxelgrid.ply", 6, 0), {0, 0, 0}, {1, 1, 1});
  expectBounds(expect("formats/meshFlat.stl", 0, 396), {-7.1854, -7.3211, 0.0757},
               {7.2984, 7.1325, 2.9597}, 1e-4);
  expect("maps/complex_office.stl", 0, 572);
  expect("maps/duplex_office.stl", 0, 1146);
  expectBounds(expect("maps/2d.dae", 0, 566), {-3.2, -16.2, 0}, {44.2, 14.2, 2.7}, 0.05);
  expectBounds(expect("maps/geb079.bt", 185673, 0), {-8, -7.52, -0.32}, {30.96, 7.44, 2.8});
  expectBounds(readMap(*publicData() / "maps/corridor.yaml"), {-10, -10, 0}, {10, 10, 0});
}

}  // namespace
}  // namespace racer
