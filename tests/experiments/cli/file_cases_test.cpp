#include "tests/experiments/program_fixture.hpp"

namespace racer {
namespace {

/// Files as users' tools write them. Most hold the same room of 8 x 6 x 3 m.
class FileCases : public Program {
 protected:
  using Json = nlohmann::json;

  static std::string pathOf(const char* name) {
    return std::filesystem::path(RACER_CASES) / "files" / name;
  }
  Json inspect(const char* name) {
    EXPECT_EQ(run({"inspect", pathOf(name), "--json"}), 0) << file("stderr");
    return Json::parse(file("stdout"));
  }
  static void expectNumbers(const Json& list, const std::vector<double>& right) {
    EXPECT_THAT(list.get<std::vector<double>>(),
                testing::Pointwise(testing::DoubleNear(1e-3), right));
  }
};

TEST_F(FileCases, EachFormOfTheRoomIsTheRoom) {
  for (const char* name :
       {"room_reference.obj", "quantized_room.gltf", "percent_uri.gltf", "dot_colour.obj",
        "name_has_facet.stl", "nan_ind_normal.stl", "commented_up_axis.dae"}) {
    SCOPED_TRACE(name);
    Json room = inspect(name);
    EXPECT_EQ(room["triangles"], 12);
    expectNumbers(room["min"], {0, 0, 0});
    expectNumbers(room["max"], {8, 6, 3});
    expectNumbers(Json::array({room["observable_volume_m3"]}), {8 * 6 * 3});
    EXPECT_EQ(room["doubts"], Json::array());
  }
}

TEST_F(FileCases, InstancesEastingsAndBarePointsAreAllThere) {
  Json rooms = inspect("instanced.gltf");
  EXPECT_EQ(rooms["triangles"], 36);
  expectNumbers(rooms["max"], {28, 6, 3});
  EXPECT_THAT(rooms["notes"].dump(), testing::HasSubstr("only the main space"));
  EXPECT_EQ(inspect("whole_number_easting.gltf")["min"][0], 32500001);
  EXPECT_EQ(inspect("named_points.obj")["points"], 8);
}

TEST_F(FileCases, APolygonWithAHoleIsRefusedWithAdvice) {
  EXPECT_EQ(run({"inspect", pathOf("polygon_with_hole.dae")}), 2);
  EXPECT_THAT(file("stderr"), testing::ContainsRegex("<ph>.*exported as plain triangles"));
}

TEST_F(FileCases, TheOutsideOfEachFloorPlanIsUnknown) {
  for (const char* name :
       {"ros1_reference.yaml", "nav2_default.yaml", "trinary_transparent.yaml"}) {
    SCOPED_TRACE(name);
    Json plan = inspect(name);
    expectNumbers(plan["box"], {-4, -3, 0, 4, 3, 2});
    EXPECT_EQ(plan["notes"].size(), name == std::string("nav2_default.yaml") ? 1U : 0U);
  }
}

TEST_F(FileCases, AMergeKeyMakesASecondCell) {
  run({"sweep", pathOf("merge_key.yaml"), "--out", "sweep"});
  const std::string runs = file("sweep/runs.csv");
  EXPECT_EQ(std::ranges::count(runs, '\n'), 3);
  EXPECT_THAT(runs, testing::HasSubstr("--drones 1 --set limits.speed=1"));
  EXPECT_THAT(runs, testing::HasSubstr("--drones 1 --set limits.speed=2"));
}

TEST_F(FileCases, OnePairOfRunsGetsNoVerdict) {
  EXPECT_EQ(run({"compare", pathOf("one_base.csv"), pathOf("one_new.csv")}), 2);
  EXPECT_THAT(file("stderr"), testing::HasSubstr("nothing could be tested"));
}

}  // namespace
}  // namespace racer
