#include "core/random.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

namespace racer {
namespace {

TEST(Random, AStreamDependsOnSeedPurposeAndIndexAlone) {
  EXPECT_EQ(Random(1, "radio", 2).next(), Random(1, "radio", 2).next());
  std::set<std::uint64_t> firsts;
  for (const char* purpose : {"", "ab", "ba"}) {
    for (int i = 0; i < 100; ++i) firsts.insert(Random(i / 10, purpose, i % 10).next());
  }
  EXPECT_EQ(firsts.size(), 300U);
}

TEST(Random, DistributionsHaveTheirRangeAndMean) {
  constexpr int kDraws = 20000;
  Random random(1, "distributions");
  double sum = 0.0;
  int hits = 0;
  for (int i = 0; i < kDraws; ++i) {
    const double value = random.uniform(-1.0, 3.0);
    ASSERT_TRUE(value >= -1.0 && value < 3.0);
    sum += value;
    hits += static_cast<int>(random.chance(0.25));
  }
  EXPECT_NEAR(sum / kDraws, 1.0, 0.04);
  EXPECT_NEAR(hits, 0.25 * kDraws, 300);
}

TEST(Random, ShufflesIntoEveryOrderEquallyOften) {
  Random random(1, "shuffle");
  std::map<std::vector<int>, int> counts;
  for (int i = 0; i < 6000; ++i) {
    std::vector<int> items = {0, 1, 2};
    random.shuffle(items);
    ++counts[items];
  }
  EXPECT_EQ(counts.size(), 6U);
  for (const auto& [order, count] : counts) EXPECT_NEAR(count, 1000, 120);
}

}  // namespace
}  // namespace racer
