#include "sim/radio/radio.hpp"

#include <gmock/gmock.h>

#include "core/input_error.hpp"

namespace racer {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;

/// Drones 5 m apart on a line. Each datagram carries a number.
class RadioBench {
 public:
  RadioBench(const RadioParams& params, int drones, std::uint64_t seed = 1)
      : radio(params, *world, drones, seed), states_(drones) {
    for (int i = 0; i < drones; ++i) states_[i].pose.position.x() = 5.0 * i;
  }

  void send(Tick now, int sender, int number, std::size_t size = 5,
            MessageKind kind = MessageKind::kStatus) {
    ByteWriter message = beginMessage(kind);
    message.put(number);
    message.putBytes(Bytes(size - message.size()));
    Outbox outbox = {Datagram(std::move(message))};
    radio.broadcast(now, sender, states_, outbox);
    EXPECT_THAT(outbox, IsEmpty());
  }

  /// Pairs of receiver and number.
  std::vector<std::pair<int, int>> heardAt(Tick now) {
    std::vector<std::pair<int, int>> heard;
    radio.deliver(now, [&](int receiver, const Datagram& datagram) {
      heard.emplace_back(receiver, datagram.body().get<int>());
    });
    return heard;
  }

  /// A wall 0.3 m thick stands between the second drone and the third.
  std::shared_ptr<const World> world = WorldBuilder({Vec3(-1, -1, -1), Vec3(12, 1, 1)})
                                           .fillBox({Vec3(7, -1, -1), Vec3(7.3, 1, 1)})
                                           .build();
  Radio radio;

 private:
  std::vector<VehicleState> states_;
};

TEST(Radio, ReachesTheOthersInRangeAfterTheLatencyInOrder) {
  RadioBench bench({.range = 5.0, .latency = 0.02}, 4);
  bench.send(10, 1, 100);
  bench.send(10, 3, 101);
  bench.send(11, 0, 102);
  EXPECT_THAT(bench.heardAt(13), IsEmpty());
  EXPECT_THAT(bench.heardAt(14), ElementsAre(Pair(0, 100), Pair(2, 100), Pair(2, 101)));
  EXPECT_THAT(bench.heardAt(15), ElementsAre(Pair(1, 102)));
  EXPECT_THAT(bench.heardAt(16), IsEmpty());
}

TEST(Radio, TakesAtLeastOneTick) {
  RadioBench bench({.latency = 0.0}, 2);
  bench.send(0, 0, 7);
  EXPECT_THAT(bench.heardAt(0), IsEmpty());
  EXPECT_THAT(bench.heardAt(1), ElementsAre(Pair(1, 7)));
}

TEST(Radio, LosesDatagramsForEachReceiverApartAndByTheSeed) {
  const auto heard_with = [](std::uint64_t seed) {
    RadioBench bench({.packet_loss = 0.3}, 3, seed);
    for (int number = 0; number < 10000; ++number) bench.send(0, 0, number);
    return bench.heardAt(100);
  };
  const auto heard = heard_with(1);
  std::vector<int> receivers(10000);
  for (const auto& [receiver, number] : heard) ++receivers[number];
  EXPECT_NEAR(static_cast<double>(std::ranges::count(receivers, 0)), 900, 120);
  EXPECT_NEAR(static_cast<double>(std::ranges::count(receivers, 2)), 4900, 200);
  EXPECT_EQ(heard_with(1), heard);
  EXPECT_NE(heard_with(2), heard);
}

TEST(Radio, CountsEachBroadcastOnceEvenIfLost) {
  RadioBench bench({.packet_loss = 1.0}, 3);
  bench.send(0, 0, 0, kMaxDatagramBytes, MessageKind::kMapChunk);
  bench.send(0, 1, 0, 100, MessageKind::kMapChunk);
  bench.send(0, 1, 0, 30, MessageKind::kTrajectory);
  EXPECT_THAT(bench.heardAt(100), IsEmpty());
  EXPECT_THAT(bench.radio.traffic()[0], testing::FieldsAre(2, 1500));
  EXPECT_THAT(bench.radio.traffic()[2], testing::FieldsAre(1, 30));
  EXPECT_EQ(bench.radio.bytesSentBy(1), 130);
}

TEST(Radio, JitterDelaysWithinItsBoundAndReorders) {
  RadioBench bench({.latency = 0.1, .jitter = 0.2}, 2);
  for (int number = 0; number < 200; ++number) bench.send(0, 0, number);
  EXPECT_THAT(bench.heardAt(toTicks(0.1) - 1), IsEmpty());
  const auto early = bench.heardAt(toTicks(0.2));
  EXPECT_NEAR(static_cast<double>(early.size()), 100, 25);
  EXPECT_FALSE(std::ranges::is_sorted(early));
  EXPECT_EQ(early.size() + bench.heardAt(toTicks(0.3)).size(), 200U);
}

TEST(Radio, BurstsHaveTheirShareAndLength) {
  RadioBench bench({.latency = 0, .burst_loss = 0.25, .burst_length = 0.5}, 2);
  const Tick end = toTicks(1000);
  double lost = 0;
  double bursts = 0;
  bool was_lost = false;
  for (Tick now = 0; now < end; ++now) {
    bench.send(now, 0, 0);
    const bool is_lost = bench.heardAt(now + 1).empty();
    lost += static_cast<double>(is_lost);
    bursts += static_cast<double>(is_lost && !was_lost);
    was_lost = is_lost;
  }
  EXPECT_NEAR(lost / static_cast<double>(end), 0.25, 0.04);
  EXPECT_NEAR(lost * kTickSeconds / bursts, 0.5, 0.08);
}

TEST(Radio, ABandwidthCapDropsMapChunksFirst) {
  RadioBench bench({.bandwidth = 10000}, 2);
  for (Tick now = 0; now < toTicks(20); now += 20) {
    for (int chunk = 0; chunk < 5; ++chunk) bench.send(now, 0, 0, 1000, MessageKind::kMapChunk);
    bench.send(now, 0, 0, 200);
  }
  EXPECT_NEAR(static_cast<double>(bench.radio.bytesSentBy(0)), 200000, 5000);
  EXPECT_EQ(bench.radio.traffic()[static_cast<int>(MessageKind::kStatus)].datagrams, 200);
}

TEST(Radio, WallsSplitsAndFailuresCutLinks) {
  const auto hearers = [](const RadioParams& params, double seconds, int switched_off = 3) {
    RadioBench bench(params, 4);
    bench.radio.links().switchOff(switched_off);
    bench.heardAt(toTicks(seconds));
    bench.send(toTicks(seconds), 0, 7);
    return bench.heardAt(toTicks(seconds + 1));
  };
  EXPECT_THAT(hearers({.wall_depth = 0.31}, 0), ElementsAre(Pair(1, 7), Pair(2, 7)));
  EXPECT_THAT(hearers({.wall_depth = 0.29}, 0), ElementsAre(Pair(1, 7)));
  EXPECT_THAT(hearers({.split_start = 5, .split_length = 2}, 6), ElementsAre(Pair(2, 7)));
  EXPECT_THAT(hearers({.split_start = 5, .split_length = 2}, 7),
              ElementsAre(Pair(1, 7), Pair(2, 7)));
  EXPECT_THAT(hearers({}, 0, 0), IsEmpty());
}

TEST(Radio, RefusesOversizedDatagramsAndBadParameters) {
  EXPECT_THROW(RadioBench({}, 2).send(0, 0, 0, kMaxDatagramBytes + 1), std::length_error);
  EXPECT_THROW(RadioBench({.packet_loss = 1.5}, 2), InputError);
}

}  // namespace
}  // namespace racer
