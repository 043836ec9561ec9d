#include <set>

#include "core/random.hpp"
#include "experiments/replay/packing.hpp"
#include "experiments/replay/replay_page.hpp"
#include "tests/experiments/program_fixture.hpp"

namespace racer {
namespace {

using Cubes = std::set<std::int64_t>;

/// The set that a history leaves after all its flips.
Cubes lastCubes(const MapHistory& history) {
  const std::vector<std::int64_t> numbers = nlohmann::json::parse(history.json());
  Cubes cubes;
  for (std::size_t i = 0; i < numbers.size(); i += 2 + numbers[i + 1]) {
    std::int64_t cube = 0;
    for (const std::int64_t step : std::span(numbers).subspan(i + 2, numbers[i + 1])) {
      cube += step;
      if (cubes.erase(cube) == 0) cubes.insert(cube);
    }
  }
  return cubes;
}

/// The slow twin of `coarsened` and of the numbering of cubes.
void addCubes(Cubes& cubes, BlockId id, const BlockMask& voxels, int side) {
  const std::int64_t across = kBlockSide / side;
  forEachBit(voxels, [&](int offset) {
    const Index3 cube = voxelAtOffset(Index3::Zero(), offset) / side;
    cubes.insert(id * across * across * across + cube.x() +
                 across * (cube.y() + across * cube.z()));
  });
}

Cubes obstacleCubes(const OccupancyMap& map, int side) {
  Cubes cubes;
  for (BlockId id = 0; id < map.grid().blockCount(); ++id) {
    addCubes(cubes, id, map.block(id).occupied, side);
  }
  return cubes;
}

TEST(MapHistory, FollowsRandomBlocksAtEverySide) {
  Random random(1, "map history", 0);
  for (const int side : {1, 2, 4, 8}) {
    MapHistory history(side);
    for (int frame = 0; frame < 20; ++frame) {
      Cubes expected;
      for (const BlockId id : {0, 3, 40'000'000}) {
        BlockMask voxels{};
        for (int left = random.below(12); left > 0; --left) {
          setBit(voxels, random.below(kBlockVoxels));
        }
        history.set(id, voxels);
        addCubes(expected, id, voxels, side);
      }
      history.endFrame(frame);
      ASSERT_EQ(lastCubes(history), expected) << "side " << side << ", frame " << frame;
    }
  }
}

TEST(ShapeHistory, KeepsAShapeOnceAndThinsOutShortLives) {
  const Vec3 origin(4'320'979, 289'814, 170);
  const Shape lasting = {7, {origin + Vec3(1, 2, 3), origin + Vec3(1.01, 2, 2)}};
  ShapeHistory history(origin);
  history.show(0, std::vector{lasting});
  history.show(1, std::vector{lasting, Shape{1}});
  history.show(3, std::vector{Shape{2}, lasting});
  history.show(6, std::vector{lasting, Shape{3}});
  EXPECT_EQ(history.json(1, 6), "[[0,-1,7,100,200,300,1,0,-100],[1,3,1],[3,6,2],[6,-1,3]]");
  EXPECT_EQ(history.json(4, 6), "[[0,-1,7,100,200,300,1,0,-100],[4,6,2],[6,-1,3]]");
  EXPECT_EQ(history.json(8, 6, 2), "[[0,-1,7,100,200,300],[6,-1,3]]");
}

TEST(Packing, GivesTheStandardsBase64) {
  EXPECT_EQ(base64Of(""), "");
  EXPECT_EQ(base64Of("foob"), "Zm9vYg==");
  EXPECT_EQ(base64Of("fooba"), "Zm9vYmE=");
  EXPECT_EQ(base64Of("\xFF\xFE\xFD"), "//79");
}

TEST(MapDetail, CoarsensForLargeWorldsAndTeams) {
  const Box box(Vec3::Zero(), Vec3(30, 30, 2));
  const auto world = WorldBuilder(box).fillBox({Vec3::Zero(), Vec3(30, 30, 0.1)}).build();
  EXPECT_EQ(detailFor(*world, 4).obstacles, 1);
  EXPECT_EQ(detailFor(*world, 4).seen, 2);
  EXPECT_EQ(detailFor(*world, 30).obstacles, 2);
  EXPECT_EQ(detailFor(*world, 30).seen, 4);
}

class Recordings : public testing::Test {
 protected:
  /// The short range and the failure leave each drone with a map of its own.
  static std::unique_ptr<racer::Run> flown(const std::string& out, int threads) {
    RunConfig config = makeConfig(std::vector<Setting>{{"scene", "room-small"},
                                                       {"drones", "3"},
                                                       {"max-time", "4"},
                                                       {"comm-range", "0.5"},
                                                       {"fail", "2@2"}});
    config.out = out;
    config.mission.threads = threads;
    auto run = std::make_unique<racer::Run>(config);
    run->fly([](const Mission&) { return true; });
    return run;
  }
};

TEST_F(Recordings, EndWithEachDronesOwnMap) {
  const auto run = flown("unused", 1);
  const Recorder& recorder = run->recorder();
  const int side = 1;
  std::set<Cubes> maps = {lastCubes(recorder.teamMap().obstacles)};
  EXPECT_EQ(*maps.begin(), obstacleCubes(run->mission().teamMap(), side));
  for (int id = 0; id < 3; ++id) {
    const Cubes recorded = lastCubes(recorder.drones()[id].map.obstacles);
    EXPECT_EQ(recorded, obstacleCubes(run->mission().agent(id).map(), side));
    maps.insert(recorded);
  }
  EXPECT_GE(maps.size(), 3) << "the drones should disagree";
}

TEST_F(Recordings, NeverChangeTheFlightAndNeedAnOutFolder) {
  const auto plain = flown("", 1);
  const auto recorded = flown("unused", 1);
  EXPECT_EQ(plain->result().digest, recorded->result().digest);
  EXPECT_THROW(static_cast<void>(plain->recorder()), std::bad_optional_access);
  EXPECT_TRUE(replayPage(*recorded, {}) == replayPage(*flown("unused", 2), {}));
}

}  // namespace
}  // namespace racer
