#include <gmock/gmock.h>

#include <stdexcept>

#include "sim/team_map.hpp"
#include "sim/thread_team.hpp"

namespace racer {
namespace {

TEST(TeamMap, JoinsWhatIsKnownAndKeepsEveryObstacle) {
  const Box box(Vec3::Zero(), Vec3::Ones());
  OccupancyMap first(box, {});
  OccupancyMap second(box, {});
  first.merge(0, {.free = {0b00101}, .occupied = {0b00010}});
  second.merge(0, {.free = {0b01010}, .occupied = {0b00100}});
  OccupancyMap team(box, {});
  mergeMaps(std::array<const OccupancyMap*, 2>{&first, &second}, team);
  EXPECT_EQ(team.block(0).free, BlockMask{0b01001});
  EXPECT_EQ(team.block(0).occupied, BlockMask{0b00110});
}

TEST(ThreadTeam, RunsEveryJobOnceAndRethrowsTheLowestFailure) {
  for (const int threads : {0, 1, 3, 99}) {
    const ThreadTeam team(threads, 8);
    EXPECT_LE(team.size(), 8);
    std::vector<int> runs(8);
    const auto work = [&](int job, int thread) {
      runs[job] += static_cast<int>(thread < team.size());
      if (job >= 5) throw std::runtime_error(std::to_string(job));
    };
    EXPECT_THAT([&] { team.run(8, work); }, testing::ThrowsMessage<std::runtime_error>("5"));
    EXPECT_THAT(runs, testing::Each(1));
  }
}

}  // namespace
}  // namespace racer
