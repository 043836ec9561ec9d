#include <gtest/gtest.h>

#include <sstream>

#include "experiments/outputs/data_files.hpp"
#include "experiments/outputs/run_folder.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

TEST(Tum, HasOneLineForEachTimeWithTheQuaternionsRealPartLast) {
  const Snapshot snapshot = {.time = 1.5,
                             .states = {{}, {levelPose({{1, 2, 3}, 0.0})}},
                             .estimates = {{}, levelPose({{1.25, 2, 3}, 0.5 * kPi})}};
  const auto text_of = [&](PoseSource source) {
    std::ostringstream out;
    writeTum(std::array{snapshot, snapshot}, 1, source, out);
    return out.str().substr(out.str().find('\n') + 1);
  };
  EXPECT_EQ(text_of(PoseSource::kTruth),
            "1.500 1.0000 2.0000 3.0000 0.000000 0.000000 0.000000 1.000000\n");
  EXPECT_EQ(text_of(PoseSource::kEstimate),
            "1.500 1.2500 2.0000 3.0000 0.000000 0.000000 0.707107 0.707107\n");
}

TEST(Tum, AnyVehicleOrVoxelSizeWritesThemAndALaterExactRunTakesThemAway) {
  ScratchFolder scratch;
  const std::filesystem::path folder = scratch.write("run/notes.txt", "").parent_path();
  const auto fly = [&](const std::string& localisation, const Setting& more) {
    racer::Run run(makeConfig(std::vector<Setting>{{"scene", "room-small"},
                                                   {"drones", "2"},
                                                   {"max-time", "0.5"},
                                                   {"out", folder.string()},
                                                   {"localisation", localisation},
                                                   more}));
    run.fly([](const Mission&) { return true; });
    writeRunFolder(run, folder);
    return std::filesystem::exists(folder / "estimated_1.tum");
  };
  EXPECT_TRUE(fly("odometry", {"vehicle", "x500"}));
  EXPECT_TRUE(fly("odometry", {"map.voxel_size", "0.05"}));
  EXPECT_FALSE(fly("exact", {"vehicle", "racer"}));
  EXPECT_FALSE(std::filesystem::exists(folder / "true_0.tum"));
}

}  // namespace
}  // namespace racer
