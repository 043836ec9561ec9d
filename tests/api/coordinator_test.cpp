#include "racer_sim/coordinator.hpp"

#include <algorithm>

#include "tests/api/api_helpers.hpp"

namespace racer::api {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;
using Clusters = std::vector<Cluster>;
using Ids = std::vector<std::int64_t>;

/// A coordinator made of a test's lambdas. It chooses nothing unless told to.
struct Scripted : Coordinator {
  Ids choose(Drone& drone, const Clusters& clusters) override { return on_choose(drone, clusters); }
  void update(Drone& drone) override { on_update(drone); }
  void receive(Drone& drone, int sender, std::span<const std::byte> message) override {
    on_receive(drone, sender, message);
  }
  [[nodiscard]] bool mayFinish() const override { return may_finish; }

  std::function<Ids(Drone&, const Clusters&)> on_choose = [](auto&&...) { return Ids(); };
  std::function<void(Drone&)> on_update = [](auto&&...) {};
  std::function<void(Drone&, int, std::span<const std::byte>)> on_receive = [](auto&&...) {};
  bool may_finish = true;
};

Config flownBy(const Scripted& script, bool needs_unlimited_range = false) {
  static int methods = 0;
  const std::string name = "script-" + std::to_string(++methods);
  registerMethod({name, [script](const Briefing&) { return std::make_unique<Scripted>(script); },
                  needs_unlimited_range});
  return smallRoom().set("method", name);
}

Ids nearestCluster(Drone& /*drone*/, const Clusters& clusters) {
  return {std::ranges::min(clusters, {}, &Cluster::path_length).id};
}

TEST(ApiCoordinator, ExploresWhatItChoosesWithAnyThreadCount) {
  Scripted script;
  script.on_choose = nearestCluster;
  Config config = flownBy(script);
  const Result result = Mission(config).run();
  EXPECT_EQ(result.status, "complete");
  EXPECT_EQ(Mission(config.set("threads", "2")).run().digest, result.digest);
}

TEST(ApiCoordinator, HoversWithNothingChosenUntilItMayFinish) {
  Scripted script;
  const Result result = Mission(flownBy(script).set("max-time", "30")).run();
  EXPECT_NE(result.status, "timeout");
  EXPECT_LT(result.path_length_m, 0.5);
  script.may_finish = false;
  EXPECT_EQ(Mission(flownBy(script).set("max-time", "30")).run().status, "timeout");
}

TEST(ApiCoordinator, DoesNotSetOutToMeetASilentTeammate) {
  const Result result =
      Mission(flownBy(Scripted()).set("max-time", "30").set("packet-loss", "1")).run();
  EXPECT_LT(result.path_length_m, 0.5);
}

TEST(ApiCoordinator, KnowsItsOwnDrone) {
  int frames_with_a_target = 0;
  Scripted script;
  script.on_choose = nearestCluster;
  script.on_update = [&](Drone& drone) {
    const Briefing& briefing = drone.briefing();
    const Vector here = drone.state().position;
    EXPECT_EQ(briefing.team_size, 2);
    EXPECT_EQ(briefing.seed, 7);
    EXPECT_NEAR(briefing.box_max.x - briefing.box_min.x, 10.0, 1e-9);
    EXPECT_LE(distance(here, briefing.starts.at(briefing.id).position), 1.5 * drone.time() + 1e-6);
    EXPECT_EQ(drone.halted(), briefing.id == 1 && drone.time() >= 2.0);
    EXPECT_LT(drone.pathLength(here, {1e9, 0, 0}), 30.0);
    for (const Cluster& cluster : drone.clusters()) {
      EXPECT_GT(cluster.voxels, 0);
      EXPECT_GE(cluster.path_length, 0.9 * distance(here, cluster.centroid));
    }
    frames_with_a_target += drone.target() ? 1 : 0;
  };
  Mission(flownBy(script).set("seed", "7").set("fail", "1@2:frozen").set("max-time", "3")).run();
  EXPECT_GT(frames_with_a_target, 0);
}

TEST(ApiCoordinator, IsAskedSoonerAfterReplan) {
  int choices = 0;
  Scripted script;
  script.on_choose = [&](Drone& drone, const Clusters& clusters) {
    ++choices;
    return nearestCluster(drone, clusters);
  };
  const auto count = [&] {
    choices = 0;
    Config config = flownBy(script).set("max-time", "4").set("replan.min_interval", "0.1");
    Mission(config.set("replan.max_interval", "5").set("replan.seen_share", "1")).run();
    return choices;
  };
  const int unasked = count();
  script.on_update = [](Drone& drone) { drone.replan(); };
  EXPECT_GT(count(), unasked);
}

TEST(ApiCoordinator, TalksOverTheSimulatedRadio) {
  const std::vector question(kMaxMessageBytes, std::byte{0xAB});
  std::vector<double> answered_at;
  Scripted script;
  script.may_finish = false;
  script.on_update = [&](Drone& drone) {
    if (drone.briefing().id == 0 && drone.time() == 0.0) drone.broadcast(question);
  };
  script.on_receive = [&](Drone& drone, int sender, std::span<const std::byte> message) {
    EXPECT_EQ(sender, 1 - drone.briefing().id);
    if (message.empty()) return answered_at.push_back(drone.time());
    EXPECT_TRUE(std::ranges::equal(message, question));
    drone.broadcast({});
  };
  Config config = flownBy(script).set("latency", "0.25").set("max-time", "1");
  Mission(config).run();
  EXPECT_THAT(answered_at, testing::ElementsAre(testing::DoubleNear(0.5, 0.02)));
  Mission(config.set("comm-range", "0.1")).run();
  EXPECT_EQ(answered_at.size(), 1);
}

TEST(ApiCoordinator, IsToldOfItsMistakes) {
  Scripted script;
  const auto fly = [&] { Mission(flownBy(script)).run(); };
  script.on_choose = [](auto&&...) { return Ids{-5}; };
  EXPECT_THAT(fly, ThrowsMessage<std::logic_error>(HasSubstr("chose cluster -5")));
  script.on_update = [](Drone& drone) {
    drone.broadcast(std::vector<std::byte>(kMaxMessageBytes + 1));
  };
  EXPECT_THAT(fly, ThrowsMessage<std::length_error>(HasSubstr("the limit is 1390")));
  script.on_update = [](Drone& drone) { drone.pathLength({}, {NAN, 0, 0}); };
  EXPECT_THAT(fly, ThrowsMessage<std::logic_error>(HasSubstr("not finite")));
}

TEST(ApiMethods, AreChecked) {
  const auto make_none = [](const Briefing&) { return nullptr; };
  for (const char* name : {"", "Upper", "two words", "1st", "-a", "null", "racer"}) {
    EXPECT_THROW(registerMethod({name, make_none}), std::invalid_argument) << name;
  }
  EXPECT_THROW(registerMethod({"unmade", {}}), std::invalid_argument);
  registerMethod({"nothing", make_none});
  EXPECT_THAT([] { const Mission mission(smallRoom().set("method", "nothing")); },
              ThrowsMessage<std::logic_error>(HasSubstr("made no coordinator")));
  EXPECT_THAT([] { const Mission mission(flownBy({}, true).set("comm-range", "5")); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("is central")));
}

}  // namespace
}  // namespace racer::api
