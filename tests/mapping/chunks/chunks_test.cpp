#include <gtest/gtest.h>

#include <set>

#include "mapping/chunks/bookkeeping.hpp"
#include "mapping/chunks/chunk_codec.hpp"
#include "mapping/chunks/chunk_store.hpp"
#include "tests/mapping/map_helpers.hpp"

namespace racer {
namespace {

TEST(ChunkCodec, RoundTripsSparseAndDenseReportsWithinTheDatagramLimit) {
  Random random(1, "codec");
  std::vector<BlockReport> reports;
  for (BlockId id = 0; id < 1'000'000; id += random.chance(0.1) ? 0 : random.below(5000)) {
    reports.push_back({id,
                       static_cast<std::uint8_t>(random.chance(0.2) ? random.below(256) : 0),
                       {randomMask(random, (1 << random.below(12)) - 1),
                        randomMask(random, (1 << random.below(12)) - 1)}});
  }
  std::vector<BlockReport> decoded;
  int sequence = 120;
  for (const Datagram& chunk : encodeChunks({200, sequence}, reports)) {
    EXPECT_LE(chunk.size(), kMaxDatagramBytes);
    EXPECT_EQ(decodeChunkId(chunk, 201), (ChunkId{200, sequence++}));
    EXPECT_FALSE(decodeChunkId(chunk, 200));
    ASSERT_TRUE(decodeChunk(chunk, 1'000'000, decoded));
    EXPECT_FALSE(decodeChunk(chunk, decoded.back().id, decoded));
  }
  EXPECT_EQ(decoded, reports);
  EXPECT_TRUE(encodeChunks({}, {}).empty());
}

TEST(ChunkStore, MatchesPlainSets) {
  Random random(2, "store");
  const Datagram datagram(beginMessage(MessageKind::kMapChunk));
  std::array<ChunkStore, 2> stores = {ChunkStore(3), ChunkStore(3)};
  std::array<std::set<ChunkId>, 2> sets;
  for (int step = 0; step < 1500; ++step) {
    const int drone = random.below(2);
    const ChunkId id{random.below(3), random.below(50)};
    const bool held = !stores[drone].heldIn({id.origin, id.sequence, id.sequence + 1}).empty();
    ASSERT_EQ(stores[drone].holds(id), held);
    ASSERT_EQ(held, !sets[drone].insert(id).second);
    if (!held) stores[drone].add(id, datagram, 0);
    ASSERT_EQ(countOnOffer(stores[0].lacks(), stores[1].lacks()),
              std::ranges::count_if(sets[1], [&](ChunkId it) { return !sets[0].contains(it); }));
    for (const ChunkRange& range : stores[drone].lacks()) {
      ASSERT_LT(range.first, range.end);
      ASSERT_TRUE(stores[drone].heldIn(range).empty());
    }
    const Bookkeeping sent{drone, 2, 4'000'000'000, Bookkeeping::kNobody, 7, stores[drone].lacks()};
    ASSERT_EQ(decodeBookkeeping(encodeBookkeeping(sent, random), 3), sent);
  }
}

TEST(Bookkeeping, FitsADatagramForTheLargestTeamAndNamesEveryGapInTime) {
  Random random(3, "bookkeeping");
  Bookkeeping sent;
  sent.sender = sent.helper = sent.echoed = kMaxSharingTeam - 1;
  for (int origin = 0; origin < kMaxSharingTeam; ++origin) {
    sent.lacks.push_back({origin, 5, 300});
    sent.lacks.push_back({origin, 40'000'000, 80'000'000});
    sent.lacks.push_back({origin, kSequenceLimit - 1, kSequenceLimit});
  }
  std::set<ChunkId> named;
  for (int round = 0; round < 100; ++round) {
    const Datagram datagram = encodeBookkeeping(sent, random);
    ASSERT_LE(datagram.size(), kMaxDatagramBytes);
    const std::optional<Bookkeeping> heard = decodeBookkeeping(datagram, kMaxSharingTeam);
    ASSERT_TRUE(heard);
    ASSERT_EQ(countOnOffer(heard->lacks, sent.lacks), 0) << "it asks only for what it lacks";
    for (const ChunkRange& range : heard->lacks) named.insert({range.origin, range.first});
  }
  EXPECT_EQ(named.size(), sent.lacks.size());
}

}  // namespace
}  // namespace racer
