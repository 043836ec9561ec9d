#include "tests/scenes/map_fixture.hpp"
#include "tests/scenes/sample_meshes.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

class Collada : public MapFixture {
 protected:
  const std::string plain = colladaFile("<up_axis>Z_UP</up_axis>", "");
};

TEST_F(Collada, CommentsSayNothing) {
  expectBounds(read("a.dae", replaced(plain, "<asset>", "<!-- <up_axis>X_UP</up_axis> --><asset>")),
               {0, 0, 0}, {2, 4, 6});
  expectBounds(read("a.dae", replaced(plain, ">Z_UP<", ">\n Z_UP\n<")), {0, 0, 0}, {2, 4, 6});
}

TEST_F(Collada, WholeSurveyCoordinatesKeepEveryDigit) {
  const std::string file =
      colladaFile("<up_axis>Z_UP</up_axis>", "<translate>32500001 0 0</translate>");
  expectBounds(read("a.dae", file), {32500001, 0, 0}, {32500003, 4, 6});
}

TEST_F(Collada, EveryStripAndFanIsRead) {
  for (const std::string kind : {"tristrips", "trifans", "polygons"}) {
    const std::string file =
        replaced(replaced(plain, R"(<triangles count="1">)", '<' + kind + R"( count="2">)"),
                 "</triangles>", "<p>2 1 0</p></" + kind + '>');
    EXPECT_EQ(read("a.dae", file).triangles.size(), 2U) << kind;
  }
}

TEST_F(Collada, TheOrderOfParamsCountsAndNotTheirNames) {
  expectBounds(read("a.dae", replaced(replaced(plain, "\"Y\"", "\"y\""), "\"Z\"", "\"z\"")),
               {0, 0, 0}, {2, 4, 6});
  std::string padded = replaced(plain, "0 0 0 1 0 0 0 2 3", "7 9 0 0 0 9 1 0 0 9 0 2 3");
  padded = replaced(padded, R"(stride="3">)", R"(offset="1" stride="4"><param type="float"/>)");
  expectBounds(read("a.dae", padded), {0, 0, 0}, {2, 4, 6});
}

TEST_F(Collada, NumbersMayHaveCommasSpacesAndCommentsAmongThem) {
  const std::string file = colladaFile("<unit meter=' 0,5'/><up_axis>Z_UP</up_axis>",
                                       "<translate>1,5 <!-- x --> 0 .5</translate>");
  expectBounds(read("a.dae", file), {0.75, 0, 0.25}, {1.75, 2, 3.25});
}

TEST_F(Collada, AnAxisOfRotationMayHaveAnyLength) {
  expectBounds(read("a.dae", replaced(plain, "<scale>", "<rotate>0 0 2 90</rotate><scale>")),
               {-4, 0, 0}, {0, 2, 6});
}

TEST_F(Collada, APolylistTakesTheVertexOfEachCorner) {
  const std::string file = replaced(
      replaced(plain, R"(<triangles count="1">)",
               R"(<polylist count="2"><input semantic="NORMAL" offset="1"/><vcount>3 3</vcount>)"),
      "<p>0 1 2</p></triangles>", "<p>0 9 1 9 2 9 1 9 2 9 0 9</p></polylist>");
  EXPECT_EQ(facingArea(read("a.dae", file)), Vec3(0, -12, 8));
}

TEST_F(Collada, AnyNodeOfALibraryCanBePlaced) {
  const std::string file =
      replaced(replaced(plain, "<scale>", R"(<instance_node url="#my%20door"/><scale>)"), "<scene>",
               R"(<library_nodes><node><node id="my door"><translate>5 0 0</translate>
         <instance_geometry url="#g"/></node></node></library_nodes><scene>)");
  expectBounds(read("a.dae", file), {0, 0, 0}, {12, 4, 6});
}

TEST_F(Collada, ASkinnedMeshStandsAtRestWithADoubt) {
  const MapContents map = read(
      "a.dae",
      replaced(replaced(plain, R"(instance_geometry url="#g")", R"(instance_controller url="#c")"),
               "<scene>",
               R"(<library_controllers><controller id="c"><skin source="#g"><bind_shape_matrix>
                  1 0 0 5 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix></skin></controller>
                  </library_controllers><scene>)"));
  expectBounds(map, {10, 0, 0}, {12, 4, 6});
  EXPECT_THAT(map.remarks.doubts, testing::ElementsAre(HasSubstr("skinned")));
}

TEST_F(Collada, WhatIsNotReadIsNamed) {
  const auto expect = [&](std::string_view part, std::string_view by, const char* cause) {
    EXPECT_THAT(refusalOfFile("a.dae", replaced(plain, part, by)), HasSubstr(cause));
  };
  expect(
      "<p>0 1 2</p>", "<ph><p>0 1 2</p><h>0 1 2</h></ph>",
      "hole (<ph>), which this version does not read, so it must be exported as plain triangles");
  expect("<scale>", "<skew>45 0 1 0 1 0 0</skew><scale>", "<skew>");
  expect("<scale>", R"(<asset><unit meter="0.01"/></asset><scale>)",
         "a unit or an up axis of its own");
  expect("<scale>", "<matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 2</matrix><scale>", "last row");
  expect("2 2 2", "2 2", "<scale> needs 3 numbers");
  expect("0 1 2<", "0 1 -1<", "a vertex that is not there");
  expect("0 1 2<", "0 1 x<", "'x' in a <p>");
  expect("triangles count=\"1\"", "triangles count=\"2\"", "the faces that it states");
  expect("stride=\"3\"", "stride=\"3000000\"", "longer than its array");
  expect("<mesh>", "<brep/><mesh>", "<brep>");
  expect("\"#g\"", "\"#gone\"", "'#gone', which is not there");
  expect("\"#g\"", "\"b.dae#g\"", "another file");
  expect("<scale>", R"(<instance_node url="#outer"/><scale>)", "hold themselves");
  expect("</COLLADA>", "", "not valid XML");
}

}  // namespace
}  // namespace racer
