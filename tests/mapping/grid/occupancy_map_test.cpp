#include "mapping/grid/occupancy_map.hpp"

#include <gtest/gtest.h>

#include "tests/mapping/map_helpers.hpp"

namespace racer {
namespace {

const Box kRowOfBlocks(Vec3::Zero(), Vec3(2.0, 0.8, 0.8));
const Index3 kVoxel = Index3::Zero();
constexpr BlockMask kOnlyVoxel{1};

void hit(OccupancyMap& map) { map.observe(0, kOnlyVoxel, {}, SensorModel({})); }
void miss(OccupancyMap& map) { map.observe(0, {}, kOnlyVoxel, SensorModel({})); }

void tell(OccupancyMap& from, OccupancyMap& to) {
  for (const BlockReport& report : from.takeNews()) to.merge(report);
}

TEST(OccupancyMap, OnlyTheFirstToSeeAVoxelDiscoversIt) {
  OccupancyMap first(kRowOfBlocks, {});
  OccupancyMap second(kRowOfBlocks, {});
  miss(first);
  hit(first);
  tell(first, second);
  miss(second);
  EXPECT_EQ(first.discoveries(), 1);
  EXPECT_EQ(second.discoveries(), 0);
}

TEST(OccupancyMap, ObservingMatchesPlainLogOdds) {
  Random random(1, "map");
  const SensorModel model({});
  OccupancyMap map(kRowOfBlocks, {});
  std::vector<std::optional<int>> levels(kBlockVoxels);
  for (int frame = 0; frame < 200; ++frame) {
    const BlockMask hits = randomMask(random, 100);
    const BlockMask misses = randomMask(random, 150);
    map.observe(0, hits, misses, model);
    for (int offset = 0; offset < kBlockVoxels; ++offset) {
      std::optional<int>& level = levels[offset];
      if (testBit(hits, offset) || testBit(misses, offset)) {
        const int sum = level.value_or(0) + (testBit(hits, offset) ? model.hit : model.miss);
        level = std::clamp<int>(sum, model.lowest, model.highest);
      }
      const Occupancy known = level > 0 ? Occupancy::kOccupied : Occupancy::kFree;
      ASSERT_EQ(map.at(voxelAtOffset({0, 0, 0}, offset)), level ? known : Occupancy::kUnknown);
      ASSERT_EQ(testBit(map.surelyFree(0), offset), level == model.lowest);
    }
  }
}

TEST(OccupancyMap, ListsEachChangedBlockOnceAndStaysInsideTheGrid) {
  OccupancyMap map(kRowOfBlocks, {});
  BlockState all_free;
  all_free.free.fill(~0ULL);
  map.merge(2, all_free);
  map.merge(0, all_free);
  map.merge(0, {{}, kOnlyVoxel});
  const std::vector<BlockChange> changes = map.takeChanges();
  ASSERT_EQ(changes.size(), 2U);
  EXPECT_EQ(changes[0].block, Index3(2, 0, 0));
  EXPECT_FALSE(changes[0].occupied_changed);
  EXPECT_TRUE(changes[1].occupied_changed);
  EXPECT_EQ(countBits(map.block(2).free), kBlockVoxels / 2);

  map.merge(2, all_free);
  EXPECT_TRUE(map.takeChanges().empty());
  EXPECT_TRUE(map.takeNews().empty()) << "hearsay is not news";
}

TEST(OccupancyMap, KeepsItsOwnObstacleAndInsistsOnTheNextHit) {
  OccupancyMap witness(kRowOfBlocks, {});
  OccupancyMap doubter(kRowOfBlocks, {});
  hit(witness);
  tell(witness, doubter);
  miss(doubter);
  tell(doubter, witness);
  EXPECT_EQ(doubter.at(kVoxel), Occupancy::kFree);
  EXPECT_EQ(witness.at(kVoxel), Occupancy::kOccupied);

  hit(witness);
  tell(witness, doubter);
  EXPECT_EQ(doubter.at(kVoxel), Occupancy::kOccupied);
  hit(witness);
  EXPECT_TRUE(witness.takeNews().empty());
}

TEST(OccupancyMap, OldMissesDoNotOutweighAnObstacleThatIsReportedAndThenSeen) {
  OccupancyMap map(kRowOfBlocks, {});
  for (int i = 0; i < 10; ++i) miss(map);
  map.merge({0, 0, {{}, kOnlyVoxel}});
  EXPECT_FALSE(anyBit(map.surelyFree(0)));
  hit(map);
  EXPECT_EQ(map.at(kVoxel), Occupancy::kOccupied);
}

TEST(OccupancyMap, ReportsGiveTheSameMapInAnyOrderAndWhenRepeated) {
  Random random(2, "map");
  OccupancyMap seer(kRowOfBlocks, {});
  std::vector<BlockReport> reports;
  for (int frame = 0; frame < 100; ++frame) {
    seer.observe(random.below(2), randomMask(random, 60), randomMask(random, 60), SensorModel({}));
    if (frame % 3 == 0) std::ranges::copy(seer.takeNews(), std::back_inserter(reports));
  }
  ASSERT_GT(std::ranges::max(reports, {}, &BlockReport::era).era, 2);
  for (int round = 0; round < 5; ++round) {
    random.shuffle(reports);
    OccupancyMap listener(kRowOfBlocks, {});
    for (const BlockReport& report : reports) listener.merge(report);
    EXPECT_EQ(statesOf(listener), statesOf(seer));
    reports.push_back(reports.front());
  }
}

}  // namespace
}  // namespace racer
