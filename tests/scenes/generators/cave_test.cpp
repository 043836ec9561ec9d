#include "scenes/generators/cave_plan.hpp"
#include "tests/scenes/generators/layout_checks.hpp"

namespace racer {
namespace {

CavePlan caveOf(const WorldSpec& spec) {
  Random random(spec.seed, "layout");
  return planCave(spec.layout, random);
}

/// The usual layout for an even seed. Every fifth of the others is the smallest allowed.
WorldSpec variedCave(std::uint64_t seed) {
  WorldSpec spec("cave");
  spec.seed = seed;
  Random random(seed, "sizes");
  const double gap = seed % 3 == 0 ? random.uniform() : 0.0;
  spec.layout.extra_gap = gap;
  if (seed % 2 == 0) return spec;
  const double spare = seed % 5 == 0 ? 0 : 1;
  const double side = 24 + std::ceil(4 * gap);
  spec.layout = {side + spare * random.uniform(0, 20), side + spare * random.uniform(0, 20),
                 9 + std::ceil(2 * gap) + spare * random.uniform(0, 8), random.uniform(0, 2), gap};
  return spec;
}

std::vector<Passage> tunnelsOf(const CavePlan& plan) {
  std::vector<Passage> tunnels = plan.tunnels;
  tunnels.insert(tunnels.end(), plan.loops.begin(), plan.loops.end());
  tunnels.insert(tunnels.end(), plan.dead_ends.begin(), plan.dead_ends.end());
  return tunnels;
}

double steepestDegrees(const Passage& tunnel) {
  double steepest = 0;
  for (std::size_t ball = 1; ball < tunnel.size(); ++ball) {
    const Vec3 step = tunnel[ball].centre - tunnel[ball - 1].centre;
    steepest = std::max(steepest, std::asin(std::abs(step.z()) / step.norm()));
  }
  return steepest / radians(1);
}

TEST(Cave, EveryPlanHasChambersAShaftAndDeadEnds) {
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    SCOPED_TRACE(seed);
    const WorldSpec spec = variedCave(seed);
    const double gap = spec.layout.extra_gap;
    const CavePlan plan = caveOf(spec);
    EXPECT_GE(plan.chambers.size(), 3);
    EXPECT_GE(plan.dead_ends.size(), 2);
    EXPECT_FALSE(plan.shafts.empty());
    for (const Passage& shaft : plan.shafts) {
      EXPECT_GE(2 * shaft.front().radii.x(), 3 + 4 * gap);
      EXPECT_GT(std::abs(shaft.back().centre.z() - shaft.front().centre.z()), 4);
    }
    for (const Passage& tunnel : tunnelsOf(plan)) {
      EXPECT_LE(steepestDegrees(tunnel), 25);
      for (const Cavity& ball : tunnel) ASSERT_NEAR(2 * ball.radii.x(), 2.8 + gap, 0.4);
    }
  }
}

TEST(Cave, MostHaveALoopAndASteepSlope) {
  WorldSpec spec("cave");
  int looped = 0;
  int steep = 0;
  for (spec.seed = 1; spec.seed <= 40; ++spec.seed) {
    const CavePlan plan = caveOf(spec);
    looped += static_cast<int>(!plan.loops.empty());
    steep += static_cast<int>(std::ranges::any_of(
        tunnelsOf(plan), [](const Passage& tunnel) { return steepestDegrees(tunnel) > 18; }));
  }
  EXPECT_GE(looped, 32);
  EXPECT_GE(steep, 32);
}

TEST(Cave, ADenserOneHasMoreTunnels) {
  WorldSpec spec("cave");
  spec.layout = {80, 80, 12, 0.5};
  const std::size_t few = tunnelsOf(caveOf(spec)).size();
  spec.layout.density = 1.5;
  EXPECT_GT(tunnelsOf(caveOf(spec)).size(), 2 * few);
}

TEST(Cave, EveryPassageIsReachedAndTheBoxIsSealed) {
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    SCOPED_TRACE(seed);
    const WorldSpec spec = variedCave(seed);
    const FlownLayout flown(spec, std::array{0.15, 0.2, 0.3, 0.4}[seed / 2 % 4], 2);
    const CavePlan plan = caveOf(spec);
    for (const Chamber& chamber : plan.chambers) EXPECT_TRUE(flown.reaches(chamber.outline.centre));
    for (const Passage& tunnel : tunnelsOf(plan)) {
      for (const Cavity& ball : tunnel) ASSERT_TRUE(flown.reaches(ball.centre));
    }
    const World& world = *flown.scene.world;
    EXPECT_EQ(obstacleVoxels(world).complement().subtract(boxVoxels(world)).count(), 0);
  }
}

TEST(Cave, ADeadEndHasRockAllRoundItsTip) {
  WorldSpec spec("cave");
  for (spec.seed = 1; spec.seed <= 10; ++spec.seed) {
    const auto world = loadWorld(spec, 0.2);
    for (const Passage& tunnel : caveOf(spec).dead_ends) {
      const Cavity& tip = tunnel.back();
      const Vec3 ahead = (tip.centre - tunnel[tunnel.size() - 2].centre).normalized();
      for (const double turn : {-0.8, 0.0, 0.8}) {
        const Vec3 beyond = tip.centre + (tip.radii.x() + 0.5) * (yawRotation(turn) * ahead);
        EXPECT_TRUE(world->occupied(world->grid().voxelAt(beyond))) << spec.seed;
      }
    }
  }
}

}  // namespace
}  // namespace racer
