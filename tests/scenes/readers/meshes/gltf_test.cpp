#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>

#include "tests/scenes/map_fixture.hpp"
#include "tests/scenes/sample_meshes.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

class Gltf : public MapFixture {
 protected:
  /// In the file's own axes.
  MapContents map() { return read("a.gltf", file.json.dump(), UpAxis::kZ); }
  std::string refusal() {
    return refusalOf([&] { map(); });
  }

  SampleGltf file;
};

TEST_F(Gltf, QuantisedPositionsAreNumbersWithTheirOwnStride) {
  using Short = std::int16_t;
  const std::string padded = littleEndian<Short, Short, Short, Short>(0, 0, 0, 99) +
                             littleEndian<Short, Short, Short, Short>(32767, 0, 0, 99) +
                             littleEndian<Short, Short, Short>(0, -32768, 16384);
  file.primitive()["attributes"]["POSITION"] = file.addAccessor(padded, 3, "VEC3", 5122);
  file.json["bufferViews"][1]["byteStride"] = 8;
  file.json["extensionsRequired"] = {"KHR_mesh_quantization", "KHR_texture_transform"};
  expectBounds(map(), {0, -32768, 0}, {32767, 0, 16384});
  file.json["accessors"][1]["normalized"] = true;
  expectBounds(map(), {0, -1, 0}, {1, 0, 0.5});
}

TEST_F(Gltf, ARequiredExtensionThatWeLackIsNamed) {
  file.json["extensionsUsed"] = {"EXT_meshopt_compression"};
  EXPECT_EQ(refusal(), "accepted");
  file.json["extensionsRequired"] = file.json["extensionsUsed"];
  EXPECT_THAT(refusal(), HasSubstr("'EXT_meshopt_compression'"));
}

TEST_F(Gltf, InstancesAreScaledTurnedAndMovedInsideTheirNode) {
  file.node()["translation"] = {0, 0, 100};
  file.node()["extensions"]["EXT_mesh_gpu_instancing"]["attributes"] = {
      {"TRANSLATION", file.addAccessor(littleEndian(0.F, 0.F, 0.F, 20.F, 0.F, 0.F), 2)},
      {"SCALE", file.addAccessor(littleEndian(1.F, 1.F, 1.F, 5.F, 1.F, 1.F), 2)},
      {"ROTATION",
       file.addAccessor(littleEndian(0.F, 0.F, 0.F, 1.F, 0.F, 0.F, .7071068F, .7071068F), 2,
                        "VEC4")}};
  EXPECT_EQ(map().triangles.size(), 2U);
  expectBounds(map(), {0, 0, 100}, {20, 5, 103});
}

TEST_F(Gltf, WholeNumbersAndMatricesKeepEveryDigit) {
  file.node()["matrix"] = {-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 32500001, 0, 0, 1};
  expectBounds(map(), {32500000, 0, 0}, {32500001, 2, 3}, 1e-9);
  // A mirror keeps the triangle's outside.
  EXPECT_LT((facingArea(map()) - Vec3(0, -1.5, 1)).norm(), 1e-6);
}

TEST_F(Gltf, StripsAndFansKeepTheirFacingAndLinesArePoints) {
  file.primitive()["attributes"]["POSITION"] =
      file.addAccessor(littleEndian(0.F, 0.F, 0.F, 2.F, 0.F, 0.F, 0.F, 2.F, 0.F, 2.F, 2.F, 0.F), 4);
  file.primitive()["mode"] = 5;
  EXPECT_EQ(facingArea(map()), Vec3(0, 0, 4));
  file.primitive()["indices"] = file.addAccessor(std::string("\0\1\3\2", 4), 4, "SCALAR", 5121);
  file.primitive()["mode"] = 6;
  EXPECT_EQ(facingArea(map()), Vec3(0, 0, 4));
  file.primitive()["mode"] = 1;
  EXPECT_EQ(map().points.size(), 4U);
}

TEST_F(Gltf, SparseValuesMorphWeightsAndJointsMoveVertices) {
  const std::size_t indices = file.addView("\1");
  const std::size_t values = file.addView(littleEndian(7.F, 0.F, 0.F));
  file.json["accessors"][0]["sparse"] = {
      {"count", 1},
      {"indices", {{"bufferView", indices}, {"componentType", 5121}}},
      {"values", {{"bufferView", values}}}};
  expectBounds(map(), {0, 0, 0}, {7, 2, 3});

  file.primitive()["targets"] = {{{"POSITION", 0}}};
  file.json["meshes"][0]["weights"] = {1.0};
  expectBounds(map(), {0, 0, 0}, {14, 4, 6});

  const std::string first_only = littleEndian(1.F, 0.F, 0.F, 0.F);
  file.primitive()["attributes"]["JOINTS_0"] =
      file.addAccessor(std::string(12, '\0'), 3, "VEC4", 5121);
  file.primitive()["attributes"]["WEIGHTS_0"] =
      file.addAccessor(first_only + first_only + first_only, 3, "VEC4");
  file.json["skins"] = {{{"joints", {1}}}};
  file.json["nodes"] = {{{"mesh", 0}, {"skin", 0}, {"translation", {50, 0, 0}}},
                        {{"translation", {0, 10, 0}}}};
  file.json["scenes"][0]["nodes"] = {0, 1};
  expectBounds(map(), {0, 10, 0}, {14, 14, 6});
}

TEST_F(Gltf, DracoIsDecoded) {
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(1);
  const int position =
      builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
  const std::array<float, 9> corners = {0, 0, 0, 4, 0, 0, 0, 5, 6};
  builder.SetAttributeValuesForFace(position, draco::FaceIndex(0), corners.data(), &corners[3],
                                    &corners[6]);
  draco::EncoderBuffer encoded;
  ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &encoded).ok());
  file.primitive()["extensions"]["KHR_draco_mesh_compression"] = {
      {"bufferView", file.addView({encoded.data(), encoded.size()})},
      {"attributes", {{"POSITION", 0}}}};
  file.json["accessors"][0].erase("bufferView");
  expectBounds(map(), {0, 0, 0}, {4, 5, 6});
}

TEST_F(Gltf, ABufferIsBase64OrAFileWhoseNameMayBePercentEncoded) {
  file.json["buffers"][0]["uri"] =
      "data:application/gltf-buffer;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAAEAAAEBA";
  expectBounds(map(), {0, 0, 0}, {1, 2, 3});
  const std::string bytes = littleEndian(0.F, 0.F, 0.F, 9.F, 0.F, 0.F, 0.F, 2.F, 3.F);
  for (const auto& [name, uri] :
       {std::pair("my r\u00F6om.bin", "my%20r%C3%B6om.bin"), std::pair("50%25.bin", "50%25.bin")}) {
    const std::filesystem::path beside = folder.write(name, bytes);
    file.json["buffers"][0]["uri"] = uri;
    expectBounds(map(), {0, 0, 0}, {9, 2, 3});
    EXPECT_THAT(filesOfMap(folder.path() / "a.gltf"), testing::Contains(beside));
  }
  file.json["buffers"][0]["uri"] = "gone.bin";
  EXPECT_THAT(refusal(), HasSubstr("'gone.bin'"));
}

TEST_F(Gltf, Version1NamesWhatVersion2Numbers) {
  const nlohmann::json buffer = file.json["buffers"][0];
  file.json = nlohmann::json::parse(R"({"scene":"s","scenes":{"s":{"nodes":["n"]}},
      "nodes":{"n":{"meshes":["m"]}},"meshes":{"m":{"primitives":[{"attributes":{"POSITION":"a"}}]}},
      "accessors":{"a":{"bufferView":"v","byteStride":12,"count":3,"type":"VEC3","componentType":5126}},
      "bufferViews":{"v":{"buffer":"b"}}})");
  file.json["buffers"]["b"] = buffer;
  expectBounds(map(), {0, 0, 0}, {1, 2, 3});
}

TEST_F(Gltf, BrokenReferencesAreRefused) {
  file.json["accessors"][0]["count"] = 4;
  EXPECT_THAT(refusal(), HasSubstr("longer than its buffer view"));
  file = {};
  file.primitive()["indices"] = file.addAccessor("\1\2\3", 3, "SCALAR", 5121);
  EXPECT_THAT(refusal(), HasSubstr("a vertex that is not there"));
  file = {};
  file.node()["children"] = {0};
  EXPECT_THAT(refusal(), HasSubstr("hold themselves"));
}

}  // namespace
}  // namespace racer
