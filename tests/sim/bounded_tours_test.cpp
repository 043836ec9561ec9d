#include "tests/sim/missions.hpp"

namespace racer {
namespace {

class ClusterTours : public testing::TestWithParam<std::string> {};

TEST_P(ClusterTours, OfOnlyTheNearestClustersStillCoverTheScene) {
  double whole_seconds = 0;
  double nearest_seconds = 0;
  for (const int seed : {1, 2, 3}) {
    const Scene scene = generated("room-large", 2, seed);
    MissionParams params = oneThread(GetParam());
    const MissionResult whole = flyToTheEnd({scene, params});
    params.agent.policies.tour.max_clusters = 2;
    const MissionResult nearest = flyToTheEnd({scene, params});
    EXPECT_NE(nearest.digest, whole.digest);
    expectCompleteAndWithinLimits(nearest);
    EXPECT_GE(nearest.coverage, 0.98);
    whole_seconds += whole.mission_time_s;
    nearest_seconds += nearest.mission_time_s;
  }
  EXPECT_LT(nearest_seconds, 1.3 * whole_seconds);
}

INSTANTIATE_TEST_SUITE_P(Methods, ClusterTours,
                         testing::Values("racer", "nocp", "nohgrid", "pair", "mtsp"),
                         methodAsTestName);

}  // namespace
}  // namespace racer
