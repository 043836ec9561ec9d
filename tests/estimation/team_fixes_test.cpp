#include "estimation/team_fixes.hpp"

#include <gmock/gmock.h>

#include "estimation/naming.hpp"

namespace racer {
namespace {

using testing::ElementsAre;

TEST(Naming, PairsWhatIsClearAndLeavesWhatCouldBeSwapped) {
  const auto names = [](std::initializer_list<std::initializer_list<double>> costs) {
    return nameDetections(Eigen::MatrixXd(costs));
  };
  EXPECT_THAT(names({{9, 1}, {0, 4}, {kUnlimited, kUnlimited}}), ElementsAre(1, 0, kNameless));
  EXPECT_THAT(names({{1, 2}, {2, 1}}), ElementsAre(kNameless, kNameless));
  EXPECT_THAT(names({{1, 3}}), ElementsAre(kNameless));
  EXPECT_THAT(names({{1}, {3}}), ElementsAre(kNameless, kNameless));
  EXPECT_THAT(nameDetections(Eigen::MatrixXd(2, 0)), ElementsAre(kNameless, kNameless));
}

/// Drone 0 hovers, and hears drone 1 claim to hover 3 m ahead.
struct FixesRig {
  std::array<Viewpoint, 2> starts = {{{{0, 0, 1}}, {{3, 0, 1}}}};
  TeamFixes fixes{0, starts, {}};
  Tick now = 0;

  bool names(const Vec3& way, double range) {
    now += kTicksPerSecond / 10;
    fixes.hear(now, {{1, 0.0, starts[1].position}, Vec3::Zero(), now});
    fixes.advance(now, {0, 0.0, starts[0].position});
    return !fixes.name(std::array{way}, std::array{RadioRange{1, range}}).empty();
  }
  [[nodiscard]] double missOf(const Vec3& way) const {
    return (fixes.placeOf(1).value_or(Vec3::Zero()) - starts[0].position - way).norm();
  }
};

TEST(TeamFixes, FollowADetectionAndGrowUnsureWithFlight) {
  FixesRig rig;
  const Vec3 way(3.2, 0.4, 0);
  ASSERT_TRUE(rig.names(way, way.norm()));
  EXPECT_LT(rig.missOf(way), 0.03);
  const double sure = rig.fixes.of(1).variance;
  rig.fixes.advance(rig.now + kTicksPerSecond / 2, {0, 10.0, {0, 2, 1}});
  EXPECT_TRUE(rig.fixes.placeOf(1)) << "with slow frames, a beacon is always that old";
  rig.fixes.advance(rig.now + 3 * kTicksPerSecond / 5, {0, 20.0, {0, 5, 1}});
  EXPECT_NEAR(rig.fixes.of(1).variance, sure + 20 * square(0.045), 1e-9);
  EXPECT_FALSE(rig.fixes.placeOf(1)) << "its beacon is stale";
}

TEST(TeamFixes, GiveUpAWrongFixOnlyForADetectionThatKeepsToTheRange) {
  for (const bool keeps_range : {false, true}) {
    FixesRig rig;
    for (int frame = 0; frame < 5; ++frame) ASSERT_TRUE(rig.names({3, 0, 0}, 3.0));
    const Vec3 way(2.4, 1.8, 0);
    EXPECT_FALSE(rig.names(way, 3.0));
    for (int frame = 0; frame < 25; ++frame) rig.names(way, keeps_range ? 3.0 : 5.0);
    EXPECT_EQ(rig.missOf(way) < 0.1, keeps_range);
  }
}

}  // namespace
}  // namespace racer
