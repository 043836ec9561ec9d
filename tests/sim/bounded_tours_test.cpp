#include "tests/sim/missions.hpp"

namespace racer {
namespace {

class ClusterTours : public testing::TestWithParam<std::string> {};

TEST_P(ClusterTours, OfOnlyTheNearestClustersStillCoverTheScene) {
  const Scene scene = generated("room-large", 2, 1);
  MissionParams params = oneThread(GetParam());
  const MissionResult whole = flyToTheEnd({scene, params});
  params.agent.policies.tour.max_clusters = 2;
  const MissionResult nearest = flyToTheEnd({scene, params});
  EXPECT_NE(nearest.digest, whole.digest);
  expectCompleteAndWithinLimits(nearest);
  EXPECT_GE(nearest.coverage, 0.98);
  EXPECT_LT(nearest.mission_time_s, 1.3 * whole.mission_time_s);
}

INSTANTIATE_TEST_SUITE_P(Methods, ClusterTours,
                         testing::Values("racer", "nocp", "nohgrid", "pair", "mtsp"),
                         methodAsTestName);

}  // namespace
}  // namespace racer
