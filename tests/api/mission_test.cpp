#include "racer_sim/mission.hpp"

#include "racer_sim/program.hpp"
#include "tests/api/api_helpers.hpp"

namespace racer::api {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(ApiMission, StepsAndShowsItsState) {
  Mission mission(smallRoom().set("start", "0,0,1,0.5").set("start", "2,0,1"));
  ASSERT_EQ(mission.states().size(), 2);
  EXPECT_EQ(mission.states()[1].position.x, 2.0);
  EXPECT_NEAR(mission.states()[0].yaw, 0.5, 1e-9);
  mission.step();
  EXPECT_DOUBLE_EQ(mission.time(), 0.1);
  EXPECT_THROW((void)mission.result(), std::logic_error);

  const double first_view = mission.coverage();
  const Result result = mission.run();
  EXPECT_EQ(result.status, "complete");
  EXPECT_GT(result.coverage, first_view);
  EXPECT_EQ(result.mission_time_s, mission.time());
  EXPECT_EQ(mission.timeTo98(),
            result.coverage >= 0.98 ? std::optional(result.exploration_time_s) : std::nullopt);
  mission.step();
  mission.interrupt();
  EXPECT_EQ(mission.result().status, "complete");
}

TEST(ApiMission, IsTheMissionOfTheCommandLine) {
  const ScratchFolder folder;
  const std::string out = folder.path() / "run";
  Mission mission(smallRoom().set("max-time", "3").set("out", out));
  const Result result = mission.run();

  const std::string config = out + "/config.yaml";
  EXPECT_EQ(Mission(Config().load(config)).run().digest, result.digest);
  EXPECT_NE(Mission(Config().set("seed", "2").load(config)).run().digest, result.digest);

  const std::array arguments = {"test", "--config", config.c_str(), "--json"};
  testing::internal::CaptureStdout();
  EXPECT_EQ(runCommandLine(arguments.size(), arguments.data()), 3);
  const std::string printed = testing::internal::GetCapturedStdout();
  const std::string summary = mission.summaryJson();
  EXPECT_THAT(printed, testing::StartsWith(summary.substr(0, summary.find("\"timing\""))));
  EXPECT_THAT(printed, HasSubstr(version()));
  EXPECT_THAT([&] { const Mission again(smallRoom().set("out", out)); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("already holds a run")));
}

TEST(ApiMission, CanBeInterrupted) {
  Mission mission(smallRoom());
  mission.step();
  mission.interrupt();
  EXPECT_EQ(mission.result().status, "interrupted");
}

TEST(ApiMission, NamesBadInput) {
  EXPECT_THAT([] { const Mission mission(Config().set("drone", "2")); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("did you mean 'drones'")));
  EXPECT_THAT([] { const Mission mission(Config().load("absent.yaml")); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("absent.yaml")));
}

}  // namespace
}  // namespace racer::api
