#include "agents/comms/map_sharing.hpp"

#include <gtest/gtest.h>

#include <deque>
#include <functional>
#include <map>

#include "core/input_error.hpp"
#include "tests/mapping/map_helpers.hpp"

namespace racer {
namespace {

constexpr Tick kFrame = kTicksPerSecond / 10;
const Box kBox(Vec3::Zero(), Vec3(32.0, 32.0, 1.6));

/// Drones that see random voxels of one world, over a radio that the test controls. Their clocks
/// differ by seconds.
class SharingTeam {
 public:
  explicit SharingTeam(int size, std::uint64_t seed = 1) : random_(seed, "team") {
    for (int id = 0; id < size; ++id) {
      maps.emplace_back(kBox, MapParams());
      sharings_.emplace_back(peers_.emplace_back(id, size, 1.0), SharingParams(), seed);
    }
  }

  /// Each frame, each of the first `seers` drones looks at `blocks` blocks.
  void run(double seconds, int seers = 0, int blocks = 2) {
    for (const Tick end = now_ + toTicks(seconds); now_ < end; now_ += kFrame) {
      for (; !air_.empty() && air_.begin()->first <= now_; air_.erase(air_.begin())) {
        const auto& [to, datagram] = air_.begin()->second;
        sharings_[to].receive(clockOf(to, air_.begin()->first), datagram);
      }
      for (int id = 0; id < std::ssize(maps); ++id) {
        for (int i = 0; id < seers && i < blocks; ++i) look(maps[id]);
        Outbox outbox;
        sharings_[id].update(clockOf(id, now_), maps[id], outbox);
        for (const Datagram& datagram : outbox) broadcast(id, datagram);
      }
    }
  }

  [[nodiscard]] bool converged() const {
    return std::ranges::all_of(maps, [&](const auto& map) { return statesOf(map) == seen(); });
  }
  [[nodiscard]] int chunks() const { return static_cast<int>(sent_.size()); }

  std::vector<OccupancyMap> maps;
  std::function<bool(int, int)> linked = [](int, int) { return true; };
  double loss = 0.0;
  double latency = 0.02;
  double jitter = 0.0;

  int resends = 0;
  int datagrams = 0;
  std::size_t largest_bookkeeping = 0;

 private:
  static Tick clockOf(int id, Tick time) { return time + (id % 7 - 3) * Tick{777}; }
  [[nodiscard]] std::vector<BlockState> seen() const { return statesOf(all_seen_); }

  void look(OccupancyMap& map) {
    const BlockId id = random_.below(map.grid().blockCount());
    Random world(0, "world", id);
    BlockMask hits = randomMask(world, 50);
    const BlockMask seen = randomMask(random_, 40);
    for (int z = 0; z < kBlockSide; ++z) hits[z] &= seen[z];
    map.observe(id, hits, seen, model_);
    all_seen_.observe(id, hits, seen, model_);
  }

  void broadcast(int from, const Datagram& datagram) {
    EXPECT_LE(datagram.size(), kMaxDatagramBytes);
    ++datagrams;
    if (datagram.kind() == MessageKind::kBookkeeping) {
      largest_bookkeeping = std::max(largest_bookkeeping, datagram.size());
    } else if (sent_[decodeChunkId(datagram, kMaxSharingTeam).value()]++ > 0) {
      ++resends;
    }
    for (int to = 0; to < std::ssize(maps); ++to) {
      if (to == from || !linked(from, to) || random_.chance(loss)) continue;
      air_.insert({now_ + toTicks(latency + random_.uniform(0, jitter)), {to, datagram}});
    }
  }

  Random random_;
  SensorModel model_{MapParams()};
  OccupancyMap all_seen_{kBox, {}};
  std::deque<PeerTable> peers_;
  std::vector<MapSharing> sharings_;
  std::multimap<Tick, std::pair<int, Datagram>> air_;
  std::map<ChunkId, int> sent_;
  Tick now_ = 0;
};

bool never(int /*from*/, int /*to*/) { return false; }
bool always(int /*from*/, int /*to*/) { return true; }

TEST(MapSharing, ATeamOfOneSendsNothing) {
  SharingTeam team(1);
  team.run(3, 1);
  EXPECT_EQ(team.datagrams, 0);
}

TEST(MapSharing, NewsArrivesAtOnceAndNothingInFlightIsResent) {
  for (const double latency : {0.0, 0.02, 0.3, 0.45}) {
    SharingTeam team(6);
    team.latency = latency;
    team.run(20, 6);
    team.run(latency + 0.1);
    EXPECT_TRUE(team.converged()) << latency;
    EXPECT_EQ(team.resends, 0) << latency;
    EXPECT_LT(team.largest_bookkeeping, 30U);
  }
}

TEST(MapSharing, MapsConvergeUnderLossDelayReorderingAndRelay) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed, "radio");
    const int size = 2 + random.below(5);
    SharingTeam team(size, seed);
    team.loss = random.uniform(0, 0.6);
    team.latency = random.uniform(0, 0.3);
    team.jitter = random.uniform(0, 0.7);
    if (seed % 2 == 0) team.linked = [](int from, int to) { return std::abs(from - to) == 1; };
    team.run(8, size);
    team.run(90);
    EXPECT_TRUE(team.converged()) << "seed " << seed;
  }
}

TEST(MapSharing, TwoSecondsOfContactMakeUpForAMinuteApart) {
  for (int phase = 0; phase < 5; ++phase) {
    SharingTeam team(2, phase);
    team.linked = never;
    team.run(60 + 0.1 * phase, 2, 50);
    ASSERT_GE(team.chunks(), 2 * 1200) << "two chunks a frame from each";
    team.linked = always;
    team.run(2);
    EXPECT_TRUE(team.converged());
    EXPECT_EQ(team.resends, team.chunks());
  }
}

TEST(MapSharing, ACourierCarriesChunksBetweenDronesThatNeverMeet) {
  SharingTeam team(3);
  team.linked = [](int from, int to) { return from + to == 1; };
  team.run(10, 1);
  team.run(0.1);
  team.linked = [](int from, int to) { return from + to == 3; };
  team.run(2);
  EXPECT_TRUE(team.converged());
}

TEST(MapSharing, ACrowdDoesNotAnswerInChorus) {
  for (const int away : {1, 25}) {
    SharingTeam team(50);
    team.linked = [&](int from, int to) { return (from < 50 - away) == (to < 50 - away); };
    team.run(30, 5, 1);
    team.linked = always;
    team.run(3);
    EXPECT_TRUE(team.converged());
    EXPECT_LT(team.resends, 3 * team.chunks()) << away;
  }
}

TEST(MapSharing, AClearedObstacleLeavesEveryMap) {
  SharingTeam team(3);
  team.loss = 0.3;
  team.maps[0].observe(0, {1}, {}, SensorModel({}));
  team.run(10);
  ASSERT_EQ(team.maps[2].at({0, 0, 0}), Occupancy::kOccupied);
  team.maps[0].observe(0, {}, {1}, SensorModel({}));
  team.run(10);
  for (const OccupancyMap& map : team.maps) EXPECT_EQ(map.at({0, 0, 0}), Occupancy::kFree);
}

TEST(MapSharing, SurvivesAnyBytes) {
  Random random(1, "bytes");
  OccupancyMap map(Box(Vec3::Zero(), Vec3(1.0, 1.0, 1.0)), {});
  PeerTable peers(0, 3, 1.0);
  MapSharing sharing(peers, {}, 1);
  Outbox outbox;
  for (Tick now = 0; now < 50000; ++now) {
    ByteWriter message = beginMessage(static_cast<MessageKind>(random.below(3)));
    for (int left = random.below(20); left > 0; --left) {
      message.put(static_cast<std::uint8_t>(random.below(random.chance(0.7) ? 3 : 256)));
    }
    sharing.receive(now, Datagram(std::move(message)));
    sharing.update(now, map, outbox);
  }
  EXPECT_FALSE(map.takeChanges().empty()) << "some bytes should happen to be a chunk";
  for (const Datagram& datagram : outbox) EXPECT_LE(datagram.size(), kMaxDatagramBytes);
  forEachIndex({Index3::Zero(), Index3::Constant(15)}, [&](const Index3& voxel) {
    const BlockState& state = map.block(map.grid().blockId(blockOf(voxel)));
    EXPECT_LE(
        testBit(state.free, offsetInBlock(voxel)) + testBit(state.occupied, offsetInBlock(voxel)),
        static_cast<int>(map.grid().contains(voxel)));
  });
}

TEST(MapSharing, RefusesATeamThatIsTooLarge) {
  PeerTable peers(0, kMaxSharingTeam + 1, 1.0);
  EXPECT_THROW(MapSharing(peers, {}, 1), InputError);
}

}  // namespace
}  // namespace racer
