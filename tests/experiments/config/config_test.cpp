#include "experiments/cli/command_line.hpp"
#include "experiments/config/config_file.hpp"
#include "experiments/config/options.hpp"
#include "experiments/config/parameter_reference.hpp"
#include "experiments/outputs/xml_text.hpp"
#include "experiments/version.hpp"
#include "scenes/readers/input_file.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {
namespace {

using testing::HasSubstr;
using Arguments = std::vector<std::string>;

RunConfig configOf(const Arguments& arguments) {
  return makeConfig(parseCommandLine(arguments).settings);
}

std::string projectFile(const std::string& name) {
  return readInputFile(std::filesystem::path(__FILE__).parent_path() / "../../.." / name, 1);
}

class ConfigFile : public testing::Test {
 protected:
  RunConfig read(std::string_view text, Arguments arguments = {}) {
    arguments.push_back("--config=" + folder.write("sub/a.yaml", text).string());
    return configOf(arguments);
  }
  std::string refusal(std::string_view text) {
    return refusalOf([&] { read(text); });
  }

  ScratchFolder folder;
};

TEST_F(ConfigFile, AProfileYieldsToSettingsBesideItButNotToAFileBelowIt) {
  const auto cells = [](const RunConfig& config) {
    return config.mission.agent.coordination.coverage.guiding_cells;
  };
  EXPECT_EQ(cells(configOf({"--profile", "Paper"})), 3);
  EXPECT_EQ(cells(configOf({"--set", "coverage.guiding_cells=9", "--profile", "paper"})), 9);
  EXPECT_EQ(cells(read("coverage.guiding_cells: 9\nprofile: paper\n")), 9);
  EXPECT_EQ(cells(read("coverage.guiding_cells: 9\n", {"--profile", "paper"})), 3);
  EXPECT_EQ(configText(read("profile: paper\n", {"--profile", "tuned"})), configText(configOf({})));
  EXPECT_THAT(refusal("profile: papre\n"), HasSubstr("must be tuned or paper, not 'papre'"));
}

TEST_F(ConfigFile, RecordsTheProfileAndTheRuleForFinishing) {
  const RunConfig config = read(configText(configOf({"--profile", "paper", "--finish", "trust"})));
  EXPECT_FALSE(config.mission.agent.policies.tour.gaze.enabled);
  EXPECT_EQ(config.mission.agent.coordination.finishing.rule, FinishRule::kTrust);
}

TEST_F(ConfigFile, DistancesFollowTheRadiusUnlessTheUserChoseThem) {
  const auto safety = [](const RunConfig& config) { return config.mission.agent.pilot.safety; };
  const RunConfig large = configOf({"--vehicle", "X500"});
  EXPECT_EQ(safety(large).clearance, 0.48);
  EXPECT_EQ(safety(large).separation, 1.01);
  EXPECT_EQ(large.world.layout.extra_gap, 0.36);
  EXPECT_EQ(large.world.body_radius, 0.38);
  EXPECT_EQ(safety(configOf({"--set", "airframe.radius=0.1", "--vehicle", "x500"})).clearance, 0.2);
  EXPECT_EQ(safety(read("safety.clearance: 0.3\nairframe.radius: 0.25\n")).clearance, 0.3);
  EXPECT_EQ(safety(read("safety.clearance: 0.6\n", {"--vehicle", "x500"})).clearance, 0.6);
  EXPECT_THAT(refusal("vehicle: x50\n"), HasSubstr("racer, crazyflie or x500, not 'x50'"));
}

TEST_F(ConfigFile, ARunsConfigRepeatsItsVehicleAndTakesAnother) {
  const std::string small = configText(configOf({"--vehicle", "crazyflie", "--return-home"}));
  EXPECT_EQ(configText(read(small)), small);
  EXPECT_TRUE(read(small).mission.agent.policies.homing.when_done);
  EXPECT_EQ(configText(read(small, {"--vehicle", "racer", "--set", "return-home=false"})),
            configText(configOf({})));
  const auto gain = [](const RunConfig& config) {
    return config.mission.vehicle.controller.attitude_gain;
  };
  EXPECT_EQ(gain(read(small)), 315);
  EXPECT_EQ(gain(read("controller.attitude_gain: 630\nairframe.rotor_lag: 0.06\n")), 630);
}

TEST_F(ConfigFile, ARunsConfigRepeatsItsSensorAndTakesAnother) {
  const std::string lidar = configText(configOf({"--set", "lidar.range=10", "--sensor", "vlp16"}));
  EXPECT_EQ(configText(read(lidar)), lidar);
  EXPECT_EQ(read(lidar).mission.agent.sensor.range(), 10);
  EXPECT_EQ(read(lidar, {"--sensor", "avia"}).mission.agent.sensor.range(), 30);
  EXPECT_EQ(read(lidar, {"--sensor", "d435"}).mission.agent.fieldOfView().widthDeg(), 87);
}

TEST_F(ConfigFile, ARunsConfigRepeatsItsLocalisationAndTakesAnother) {
  const std::string swarm =
      configText(configOf({"--set", "faults.yaw_drift=0.02", "--localisation", "swarm"}));
  EXPECT_EQ(configText(read(swarm)), swarm);
  EXPECT_EQ(read(swarm).mission.faults.yaw_drift, 0.02);
  EXPECT_EQ(read(swarm).mission.faults.position_drift, 0.045);
  EXPECT_EQ(configText(read(swarm, {"--localisation", "exact"})), configText(configOf({})));
  EXPECT_THAT(refusal("localisation: swam\n"), HasSubstr("exact, odometry or swarm"));
}

TEST(CommandLine, TakesNegativeValuesAnyCaseAndRepeatedStarts) {
  const RunConfig config = configOf({"--box", "-7,-15,0,7,15,1.7", "--start=-1,0,1", "--start",
                                     "-.5,2,1,-1.5", "--SCENE", "Office", "--Comm-Range", "INF",
                                     "--seed", "18446744073709551615", "--json"});
  EXPECT_EQ(config.world.box->min(), Vec3(-7, -15, 0));
  ASSERT_EQ(config.starts.size(), 2U);
  EXPECT_EQ(config.starts[1].position, Vec3(-0.5, 2, 1));
  EXPECT_EQ(config.starts[1].yaw, -1.5);
  EXPECT_EQ(config.world.source, "office");
  EXPECT_EQ(config.mission.radio.range, kUnlimited);
  EXPECT_EQ(config.mission.seed, ~std::uint64_t{0});
  EXPECT_TRUE(config.json);
}

TEST(CommandLine, TheLastWordWinsAndASceneKeepsEarlierSettings) {
  const RunConfig config =
      configOf({"--latency", "1", "--set", "radio.latency=2", "--set", "drones=9", "--drones", "3",
                "--set", "layout.size_x=33", "--scene", "forest"});
  EXPECT_EQ(config.mission.radio.latency, 2);
  EXPECT_EQ(config.drones, 3);
  EXPECT_EQ(config.world.layout.size_x, 33);
  EXPECT_EQ(config.world.layout.size_y, 24);
}

TEST(Config, AnAliasSetsTheSameParameter) {
  for (const char* key : {"safety.deaf_speed", "safety.mute_speed"}) {
    const std::array settings = {Setting{key, "0.5", ""}};
    EXPECT_EQ(makeConfig(settings).mission.agent.pilot.mute_speed, 0.5);
  }
}

TEST(CommandLine, NamesTheCauseAndTheFix) {
  const std::vector<std::pair<Arguments, std::string>> cases = {
      {{"--dornes", "2"}, "did you mean '--drones'"},
      {{"--limits.speed=2"}, "--set limits.speed=VALUE"},
      {{"--set", "limits.sped=2"}, "did you mean 'limits.speed'"},
      {{"--set", "speed=2"}, "did you mean 'limits.speed'"},
      {{"--set", "speed"}, "KEY=VALUE"},
      {{"--drones", "0"}, "nearest valid value is 1"},
      {{"--drones"}, "--drones"},
      {{"--out", "--json"}, "--out needs a value"},
      {{"--out", ""}, "out is empty"},
      {{"--packet-loss", "1.5"}, "packet-loss is 1.5"},
      {{"--seed", "-1"}, "whole number"},
      {{"--box", "1,2,3"}, "X0,Y0,Z0,X1,Y1,Z1"},
      {{"--box", "0,0,0,1,1,-1"}, "Z0 < Z1"},
      {{"--start", "0,nan,1"}, "must be a number"},
      {{"--up", "x"}, "y or z"},
      {{"--fail", "4@5"}, "drones count from 0"},
      {{"--fail", "1@5:asleep"}, "dead, frozen or mute"},
      {{"--fail", "1"}, "DRONE@TIME"},
      {{"swep", "plan.yaml"}, "such as 'sweep'"}};
  for (const auto& bad : cases) {
    EXPECT_THAT(refusalOf([&] { configOf(bad.first); }), HasSubstr(bad.second));
  }
}

TEST(CommandLine, HelpStatesTheTrueDefaults) {
  const std::string help = parseCommandLine({"-h"}).answer.value();
  for (const Option& option : options()) {
    EXPECT_THAT(help, HasSubstr(std::string("--").append(option.name)));
    if (option.default_text.empty()) continue;
    const std::string value(option.default_text.substr(0, option.default_text.find(':')));
    const std::vector<Setting> settings = {{std::string(option.name), value}};
    EXPECT_EQ(configText(makeConfig(settings)), configText({})) << option.name;
  }
}

TEST_F(ConfigFile, ComesAfterTheDefaultsAndBeforeTheCommandLine) {
  const RunConfig config =
      read("drones: 2\nseed: 5\nlimits: {speed: 1, yaw_rate: 0.5}\nstart: [[0,0,1], [2,0,1]]\n",
           {"--seed", "6", "--set", "limits.speed=2", "--start", "4,0,1"});
  EXPECT_EQ(config.drones, 2);
  EXPECT_EQ(config.mission.seed, 6U);
  EXPECT_EQ(config.mission.agent.limits.speed, 2);
  EXPECT_EQ(config.mission.agent.limits.yaw_rate, 0.5);
  ASSERT_EQ(config.starts.size(), 1U);
  EXPECT_EQ(config.starts[0].position.x(), 4);
}

TEST_F(ConfigFile, TakesStartsInEverySpelling) {
  EXPECT_EQ(read("start: [0, 0, 1]").starts.size(), 1U);
  EXPECT_EQ(read("start: 0, 0, 1").starts.size(), 1U);
  EXPECT_EQ(read("start:\n  - 0,0,1\n  - [2, 0, 1, 3]\n").starts.size(), 2U);
  EXPECT_EQ(read("start: [0, 0, 1]", {"--start", "auto"}).starts.size(), 0U);
}

TEST_F(ConfigFile, PathsStartAtTheFile) {
  EXPECT_EQ(read("scene: maps/a.pcd").world.source, folder.path() / "sub/maps/a.pcd");
}

TEST_F(ConfigFile, WorksAsPeopleSaveIt) {
  const std::u16string text = u"\uFEFFdrones: 7\r\n\r\nscene: h\u00E4ll\U0001F332.pcd\r\n";
  std::string little;
  std::string big;
  for (const char16_t unit : text) {
    little += {static_cast<char>(unit & 0xFF), static_cast<char>(unit >> 8)};
    big += {static_cast<char>(unit >> 8), static_cast<char>(unit & 0xFF)};
  }
  const std::string utf8 = "\uFEFFDrones: 7\rscene: h\u00E4ll\U0001F332.pcd\r";
  for (const std::string& bytes : {little, big, little.substr(2), utf8}) {
    const RunConfig config = read(bytes);
    EXPECT_EQ(config.drones, 7);
    EXPECT_THAT(config.world.source, testing::EndsWith("/h\u00E4ll\U0001F332.pcd"));
  }
  EXPECT_EQ(read("# nothing\n").drones, 4);
}

TEST_F(ConfigFile, NamesTheLineOfAMistake) {
  EXPECT_THAT(refusal("seed: 1\ndrone: 2\n"), HasSubstr("a.yaml, line 2: unknown key 'drone'"));
  EXPECT_THAT(refusal("seed: 1\nseed: 2\n"), HasSubstr("line 2: seed is set twice"));
  EXPECT_THAT(refusal("seed:\n"), HasSubstr("has no value"));
  EXPECT_THAT(refusal("latency: 0.5s\n"), HasSubstr("such as 2 or 0.5"));
  EXPECT_THAT(refusal("box: [1, 2\n"), HasSubstr("not valid YAML"));
  EXPECT_THAT(refusal("limits:\n\tspeed: 1\n"), HasSubstr("not tabs"));
  EXPECT_THAT(refusal("- drones\n"), HasSubstr("key: value"));
  EXPECT_THAT(refusal("format_version: 2\n"), HasSubstr("reads version 1"));
  EXPECT_THAT(refusal("a: &a {b: *a}\n"), HasSubstr("deeply nested"));
}

TEST_F(ConfigFile, ReadsBackWhatItWrites) {
  const RunConfig config =
      configOf({"--scene", (folder.path() / "a \"b\": #c.pcd").string(), "--up", "y", "--box",
                "0.1,0.2,0.30000000000000004,4e6,5,6", "--start", "1,2,3,0.123456789012345",
                "--comm-range", "7.5", "--set", "camera.width=32"});
  const RunConfig again = read(configText(config));
  EXPECT_EQ(configText(again), configText(config));
  EXPECT_EQ(again.world.source, config.world.source);
  EXPECT_EQ(again.world.box->min(), config.world.box->min());
  EXPECT_EQ(again.starts[0].yaw, config.starts[0].yaw);
  EXPECT_EQ(again.mission.agent.sensor.camera.width, 32);
}

TEST(Docs, TheParameterReferenceIsCurrent) {
  EXPECT_EQ(projectFile("docs/parameters.md"), parameterReference())
      << "refresh it with: build/racer_sim --list-parameters > docs/parameters.md";
}

TEST(Docs, UsageCoversEveryOption) {
  const std::string usage = projectFile("docs/usage.md");
  for (const Option& option : options()) {
    EXPECT_THAT(usage, HasSubstr(std::string("`--").append(option.name)));
  }
}

TEST(Version, IsTheProjects) {
  EXPECT_THAT(projectFile("CMakeLists.txt"),
              HasSubstr(std::string("racer_sim VERSION ").append(kVersion)));
}

TEST(Completion, NamesTheShellsThatItKnows) {
  EXPECT_THAT(refusalOf([] {
                parseCommandLine({"--completion", "fish"});
              }),
              HasSubstr("bash or zsh, not 'fish'"));
}

TEST(XmlText, KeepsLettersAndReplacesWhatXmlCannotHold) {
  EXPECT_EQ(escapedForXml("<b>&\u00E4\U0001F332"), "&lt;b&gt;&amp;\u00E4\U0001F332");
  EXPECT_EQ(escapedForXml("a\x01z\xE4z\xC0\x80"), "a&#xFFFD;z&#xFFFD;z&#xFFFD;&#xFFFD;");
}

}  // namespace
}  // namespace racer
