#include "tests/scenes/map_fixture.hpp"
#include "tests/scenes/sample_meshes.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

class Obj : public MapFixture {};

TEST_F(Obj, WhatFollowsAVertexDoesNotMoveIt) {
  for (const std::string more : {" .5 .5 1", " 0.5", " 255 0 0 255", " # a corner"}) {
    std::string file;
    for (const char* vertex : {"\nv 0 0 0", "\nv 8 0 .5", "\nv 0 6. +3e0"}) file += vertex + more;
    expectBounds(read("a.obj", file + "\nf 1 2 3\n"), {0, 0, 0}, {8, 6, 3});
  }
}

TEST_F(Obj, FacesMayComeFirstCountBackwardsAndContinueOnTheNextLine) {
  const MapContents map = read(
      "a.obj", "f 1/1/1 2//1 \\\r\n 3/2\r\nv 0 0 0\r\nv 2 \\\n0 0\nv 0 2 0\nv 0 0 5\n\tf -1 -2 -3");
  EXPECT_EQ(map.triangles.size(), 2U);
  expectBounds(map, {0, 0, 0}, {2, 2, 5});
  EXPECT_THAT(map.remarks.doubts, testing::IsEmpty());
}

TEST_F(Obj, ANamedObjectWithoutFacesIsPoints) {
  EXPECT_EQ(read("a.obj", "o scan\nv 1 2 3\nv 1.#QNAN 0 0\nv 4 5 6\ns 0\nl 1 3\n").points.size(),
            2U);
}

TEST_F(Obj, WhatIsNotReadIsNamed) {
  const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
  EXPECT_THAT(refusalOfFile("a.obj", triangle + "surf 0 1 0 1 1 2 3"),
              HasSubstr("free-form surface"));
  EXPECT_THAT(refusalOfFile("a.obj", triangle + "call b.obj"), HasSubstr("calls another file"));
  EXPECT_THAT(refusalOfFile("a.obj", triangle + "f 1 2 4"), HasSubstr("line 5 names a vertex"));
  EXPECT_THAT(refusalOfFile("a.obj", triangle + "f 1 2 -4"), HasSubstr("line 5 names a vertex"));
  EXPECT_THAT(refusalOfFile("a.obj", triangle + "f 0 1 2"), HasSubstr("from 1"));
  EXPECT_THAT(read("a.obj", triangle + "v1 2 3").remarks.doubts,
              testing::ElementsAre(HasSubstr("line 5")));
}

class Stl : public MapFixture {
 protected:
  static std::string facet(const std::string& normal = "0 0 1") {
    return "facet normal " + normal +
           "\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 2 3\nendloop\nendfacet\n";
  }
};

TEST_F(Stl, NamesAndNormalsMayHoldAnything) {
  for (const std::string name : {"multifaceted", "vertex facet endsolid 1", ""}) {
    const std::string head = "solid " + name + '\n';
    const std::string tail = "end" + head;
    for (const char* normal : {"-nan(ind) -nan(ind) -nan(ind)", "1.#QNAN 0 0", "0,5 0 0", ""}) {
      const std::string solid = head + facet(normal).append(tail);
      EXPECT_EQ(read("a.stl", solid + solid).triangles.size(), 2U) << solid;
      EXPECT_THAT(refusalOfFile("a.stl", solid + head + facet()), HasSubstr("truncated"));
    }
  }
}

TEST_F(Stl, AWholeFileMayBeOneLine) {
  std::string text = "solid a " + facet() + facet() + "end solid a";
  std::ranges::replace(text, '\n', ' ');
  EXPECT_EQ(read("a.stl", text).triangles.size(), 2U);
}

TEST_F(Stl, MissingVerticesAndUncountedTrianglesAreNamed) {
  EXPECT_THAT(
      refusalOfFile("a.stl", "solid\n" + replaced(facet(), "vertex 1 0 0\n", "") + "endsolid"),
      HasSubstr("line 6"));
  const std::string two = std::string(80, ' ') + littleEndian(1) + std::string(100, '\0');
  EXPECT_THAT(read("a.stl", two).remarks.doubts,
              testing::ElementsAre(HasSubstr("50 bytes follow")));
}

}  // namespace
}  // namespace racer
