#include "scenes/readers/gazebo/gazebo_reader.hpp"

#include "scenes/scene_loader.hpp"
#include "tests/scenes/map_fixture.hpp"
#include "tests/scenes/sample_meshes.hpp"

namespace racer {
namespace {

using testing::HasSubstr;

std::string linkOf(const std::string& geometry, const std::string& link_pose = "",
                   const std::string& shape_pose = "") {
  return "<link name='l'>" + link_pose + "<collision name='c'>" + shape_pose + "<geometry>" +
         geometry + "</geometry></collision></link>";
}

std::string modelOf(const std::string& name, const std::string& contents) {
  return "<model name='" + name + "'>" + contents + "</model>";
}

class Gazebo : public MapFixture {
 protected:
  void SetUp() override {
    if (!readsGazeboWorlds()) GTEST_SKIP() << "this build has no libsdformat";
    setenv("GAZEBO_MODEL_PATH", ("/nowhere:" + (folder.path() / "store").string()).c_str(), 1);
    setenv("HOME", folder.path().c_str(), 1);
  }

  MapContents world(const std::string& contents, const std::string& version = "1.6") {
    return read("pack/worlds/a.world",
                "<sdf version='" + version + "'><world name='w'>" + contents + "</world></sdf>");
  }
  std::string refusal(const std::string& contents) {
    return refusalOf([&] { world(contents); });
  }
  void store(const std::string& place, const std::string& contents) {
    folder.write(place + "/model.config",
                 "<model><name>m</name><sdf version='1.6'>m.sdf</sdf></model>");
    folder.write(place + "/m.sdf", "<sdf version='1.6'>" + modelOf("m", contents) + "</sdf>");
  }

  const std::string box = "<box><size>2 4 6</size></box>";
};

TEST_F(Gazebo, ShapesHaveTheirSizeAndFaceOutwards) {
  const auto expect = [&](const std::string& geometry, const Vec3& half, double volume) {
    const MapContents map = world(modelOf("m", linkOf(geometry)), "1.8");
    expectBounds(map, -half, half);
    double enclosed = 0;
    for (const auto& [a, b, c] : map.triangles) enclosed += a.dot(b.cross(c)) / 6;
    EXPECT_NEAR(enclosed / volume, 1, 0.02) << geometry;
  };
  expect(box, {1, 2, 3}, 48);
  expect("<cylinder><radius>2</radius><length>1</length></cylinder>", {2, 2, 0.5}, 4 * kPi);
  expect("<sphere><radius>3</radius></sphere>", {3, 3, 3}, 36 * kPi);
  expect("<capsule><radius>3</radius><length>2</length></capsule>", {3, 3, 4}, 54 * kPi);
  expect("<ellipsoid><radii>1 2 3</radii></ellipsoid>", {1, 2, 3}, 8 * kPi);
}

TEST_F(Gazebo, ShapesAreSolidInsideHoweverTheyAreTurned) {
  WorldSpec spec("a.world");
  spec.box = Box(Vec3::Constant(-4), Vec3::Constant(4));
  for (const std::string& shape : {box, std::string("<sphere><radius>1.5</radius></sphere>")}) {
    for (const char* pose : {"", "<pose>0 0 0 0.5 0.2 0.8</pose>"}) {
      const auto solid = worldOfMap(world(modelOf("m", linkOf(shape, pose))), spec, 0.1);
      EXPECT_EQ(solid->clearance({0.1, 0.2, 0.3}, 1), 0) << shape << pose;
      EXPECT_GT(solid->clearance({1.4, 1.4, -0.6}, 1), 0) << shape << pose;
    }
  }
}

TEST_F(Gazebo, PosesNest) {
  const std::string inner =
      modelOf("inner", "<pose>1 0 0 0 0 0</pose>" +
                           linkOf(box, "<pose>2 0 0 0 0 0</pose>", "<pose>4 0 3 0 0 0</pose>"));
  expectBounds(world(modelOf("outer", "<pose>100 0 0 0 0 1.5707963</pose>" + inner)), {98, 6, 0},
               {102, 8, 6});
  const std::string frame = "<frame name='f'><pose>0 50 0 0 0 0</pose></frame>";
  expectBounds(
      world(frame + modelOf("m", "<pose relative_to='f'>1 0 0 0 0 0</pose>" + linkOf(box)), "1.7"),
      {0, 48, -3}, {2, 52, 3});
}

TEST_F(Gazebo, TheSavedStateMovesScalesDeletesAndInserts) {
  const std::string model = modelOf("m", linkOf(box, "<pose>0 0 3 0 0 0</pose>"));
  const auto with = [&](const std::string& state) {
    return world(model + "<state world_name='w'>" + state + "</state>");
  };
  expectBounds(with(modelOf("m", "<pose>10 0 0 0 0 1.5707963</pose>")), {8, -1, 0}, {12, 1, 6});
  expectBounds(with(modelOf("m",
                            "<pose>10 0 0 0 0 0</pose><scale>2 1 1</scale><link name='l'><pose>20 "
                            "0 0 1.5707963 0 1.5707963</pose></link>")),
               {17, -2, -2}, {23, 2, 2});
  for (const char* turned : {"<pose degrees='true'>10 0 0 0 0 90</pose>",
                             "<pose rotation_format='quat_xyzw'>10 0 0 0 0 1 1</pose>"}) {
    expectBounds(with(modelOf("m", turned)), {8, -1, 0}, {12, 1, 6});
  }
  EXPECT_THAT(with("<deletions><name>m</name></deletions>").triangles, testing::IsEmpty());
  EXPECT_EQ(with("<insertions>" + modelOf("n", linkOf(box)) + "</insertions>").triangles.size(),
            24U);
}

TEST_F(Gazebo, ModelsAndMeshesAreFoundOnThePathsAndKeepTheirOwnAxes) {
  const auto mesh = folder.write("store/hut/meshes/a.dae",
                                 colladaFile(R"(<unit meter="0.5"/><up_axis>Y_UP</up_axis>)", ""));
  for (const std::string uri : {"model://hut/meshes/a.dae", "meshes/a.dae"}) {
    store("store/hut", linkOf("<mesh><uri>" + uri + "</uri><scale>1 1 2</scale></mesh>"));
    expectBounds(world("<include><uri>model://hut</uri><pose>5 0 0 0 0 0</pose></include>"),
                 {5, 0, 0}, {6, 2, 6});
    EXPECT_THAT(filesOfMap(folder.path() / "pack/worlds/a.world"),
                testing::IsSupersetOf({mesh, folder.path() / "store/hut/m.sdf"}));
  }
  store("pack/models/beside", linkOf(box));
  store(".gz/fuel/fuel.example/makers/models/big hut/3", linkOf(box));
  EXPECT_EQ(world("<include><uri>model://beside</uri></include><include><name>other</"
                  "name><uri>https://fuel.example/1.0/Makers/models/Big Hut</uri></include>")
                .triangles.size(),
            24U);
  EXPECT_EQ(world("<include><uri>model://sun/</uri></include><include><uri>model://beside/</uri>"
                  "</include>")
                .triangles.size(),
            12U);
  expectBounds(readMap(folder.path() / "pack/models/beside/m.sdf"), {-1, -2, -3}, {1, 2, 3});
}

TEST_F(Gazebo, WhatPlacesNoObstacleMayBeSloppy) {
  const std::string sloppy = modelOf("m", "<plugin name='p'/>" + linkOf(box));
  folder.write(
      "store/old/model.sdf",
      "<!-- terms -- of use --><?xml version='1.0'?><sdf version='1.5'>" + sloppy + "</sdf>");
  folder.write("store/lamp/model.sdf", "<sdf version='1.5'><light name='l'/></sdf>");
  const std::string trigger = replaced(linkOf(box), "<geometry>",
                                       "<surface><contact><collide_without_contact>true</"
                                       "collide_without_contact></contact></surface>"
                                       "<geometry>");
  const MapContents map = world(
      "<physics><max_step_size>short</max_step_size></physics><actor name='a'/><include><uri>"
      "model://old</uri></include><include><uri>model://lamp</uri></include>" +
      modelOf("trigger", trigger));
  EXPECT_EQ(map.triangles.size(), 12U);
  EXPECT_THAT(map.remarks.notes, testing::ElementsAre(HasSubstr("actors")));
}

TEST_F(Gazebo, WhatIsMissingIsNamedWithThePlacesSearched) {
  EXPECT_THAT(refusal("<include><uri>model://house</uri></include>" +
                      modelOf("m", linkOf("<mesh><uri>model://shed/a.stl</uri></mesh>"))),
              testing::AllOf(HasSubstr("'model://house', 'model://shed/a.stl'"),
                             HasSubstr("'/nowhere', '" + (folder.path() / "store").string()),
                             HasSubstr("GAZEBO_MODEL_PATH")));
  store("store/loop", "<include><uri>model://loop</uri></include>");
  EXPECT_THAT(refusal("<include><uri>model://loop</uri></include>"), HasSubstr("includes itself"));
}

TEST_F(Gazebo, WhatIsNotReadIsNamed) {
  EXPECT_THAT(refusal(modelOf("m", linkOf("<heightmap><uri>a.png</uri></heightmap>"))),
              HasSubstr("'m' has a <heightmap>"));
  EXPECT_THAT(refusal("<population name='p'>" + modelOf("m", linkOf(box)) + "</population>"),
              HasSubstr("<population>"));
  EXPECT_THAT(refusal(modelOf("m", linkOf("<box><size>1 big 2</size></box>"))),
              HasSubstr("<size> needs 3 numbers"));
  EXPECT_THAT(refusal(modelOf("m", "<pose>1,5 0 0 0 0 0</pose>" + linkOf(box))),
              HasSubstr("'1,5 0 0 0 0 0'"));
  EXPECT_THAT(refusal(modelOf("m", linkOf(box)) + modelOf("m", linkOf(box))),
              HasSubstr("libsdformat reports"));
  for (const char* macro : {"<xacro:wall/>", "{% for wall in walls %}"}) {
    EXPECT_THAT(refusal(macro + modelOf("m", linkOf(box))), HasSubstr("it is a template"));
  }
  const MapContents ghost = world(modelOf(
      "ghost", "<link name='l'><visual name='v'><geometry>" + box + "</geometry></visual></link>"));
  EXPECT_THAT(ghost.remarks.doubts, testing::ElementsAre(HasSubstr("'ghost'")));
}

TEST_F(Gazebo, TheStockGroundIsAnEndlessFloor) {
  const MapContents map = world(
      "<include><uri>model://sun</uri></include><include><uri>model://ground_plane</uri></"
      "include>" +
      modelOf("m", "<pose>0 0 5 0 0 0</pose>" + linkOf(box)));
  WorldSpec spec("a.world");
  spec.starts_given = true;
  EXPECT_EQ(worldOfMap(map, spec, 0.1)->box().min().z(), 0);
  spec.box = Box(Vec3(500, 500, -1), Vec3(504, 504, 2));
  EXPECT_NEAR(worldOfMap(map, spec, 0.1)->clearance({502, 502, 1}, 2), 1, 1e-9);
}

TEST_F(Gazebo, ThePublicWorldStandsWhereItsStatePutsIt) {
  if (!publicData()) GTEST_SKIP() << "RACER_TEST_DATA is not set";
  const MapContents map = readMap(*publicData() / "maps/flat.world");
  EXPECT_EQ(map.triangles.size(), 26U * 12);
  expectBounds(map, {-10, -10, -0.05}, {10, 10, 3.05}, 0.02);
}

}  // namespace
}  // namespace racer
