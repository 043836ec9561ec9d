#include "coordination/pairwise/pairwise_protocol.hpp"

#include <gtest/gtest.h>

#include <deque>
#include <map>

namespace racer {
namespace {

constexpr int kUnits = 150;
constexpr Tick kFrame = kTicksPerSecond / 10;

struct Traders : std::vector<PairwiseProtocol> {
  Traders(int count, std::uint64_t seed) {
    for (int id = 0; id < count; ++id) {
      const Briefing briefing{
          id, {Vec3::Zero(), Vec3::Ones()}, std::vector<Viewpoint>(count), "", seed};
      emplace_back(briefing, peers.emplace_back(id, count, 1.0), std::vector<int>(kUnits),
                   PairwiseParams());
    }
  }

  std::deque<PeerTable> peers;
};

Outbox deliver(PairwiseProtocol& receiver, Tick now, const Outbox& datagrams) {
  Outbox answers;
  for (const Datagram& datagram : datagrams) receiver.receive(now, datagram, answers);
  return answers;
}

Outbox offer(PairwiseProtocol& giver, Tick now, int unit, int taker) {
  Outbox request;
  giver.propose(now, taker, {giver.ownership().transfer(unit, taker)}, request);
  return request;
}

TEST(PairwiseProtocol, TheDoubleCheckRefusesASecondSimultaneousRequest) {
  Traders team(3, 1);
  const Outbox to_one = offer(team[0], 100, 7, 1);
  offer(team[1], 100, 8, 2);
  deliver(team[0], 108, deliver(team[1], 104, to_one));
  EXPECT_EQ(team[0].ownership().owners()[7], 0);
  EXPECT_EQ(team[1].ownership().owners()[7], 0);

  deliver(team[0], 208, deliver(team[1], 204, offer(team[0], 200, 7, 1)));
  EXPECT_EQ(team[0].ownership().owners()[7], 1);
  EXPECT_TRUE(team[1].takeReassigned());
}

TEST(PairwiseProtocol, ALostResponseHealsWithTheNextStatus) {
  Traders team(2, 1);
  deliver(team[1], 104, offer(team[0], 100, 7, 1));
  EXPECT_EQ(team[0].ownership().owners()[7], 0);
  Outbox status;
  team[1].announce(120, {}, status);
  deliver(team[0], 124, status);
  EXPECT_EQ(team[0].ownership().owners()[7], 1);
}

TEST(PairwiseProtocol, ThePartnerIsTheOneWaitingLongest) {
  Traders team(3, 1);
  for (const int peer : {1, 2}) {
    Outbox status;
    team[peer].announce(1000, {}, status);
    deliver(team[0], 1000, status);
  }
  team[0].roster().noteSuccess(1, 500);
  team[0].roster().noteSuccess(2, 400);
  EXPECT_EQ(team[0].roster().choosePartner(1000, {}), 2);
  EXPECT_EQ(team[0].roster().choosePartner(2000, {}), std::nullopt) << "both are out of contact";
}

/// Loses, delays, reorders and repeats datagrams.
struct HostileRadio {
  void broadcast(Tick now, int sender, const Outbox& datagrams) {
    for (const Datagram& datagram : datagrams) {
      EXPECT_LE(datagram.size(), kMaxDatagramBytes);
      for (int copy = 0; copy < 2 * team_size; ++copy) {
        if (copy / 2 == sender || random.chance(loss)) continue;
        in_flight.emplace(now + 1 + random.below(max_delay), std::pair(copy / 2, datagram));
      }
    }
  }

  Random random;
  int team_size;
  double loss;
  int max_delay;
  std::multimap<Tick, std::pair<int, Datagram>> in_flight{};
};

/// Swaps random units with a partner, and now and then seizes one.
int trade(PairwiseProtocol& drone, int id, Tick now, Random& random, Outbox& outbox) {
  if (random.chance(0.01)) drone.adopt(std::array{random.below(kUnits)});
  const std::optional<int> partner = drone.roster().choosePartner(now, {});
  if (!partner) return 0;
  std::vector<Claim> transfers;
  for (int unit = 0; unit < kUnits; ++unit) {
    const int owner = drone.ownership().owners()[unit];
    if ((owner != id && owner != *partner) || !random.chance(0.2)) continue;
    transfers.push_back(drone.ownership().transfer(unit, id + *partner - owner));
  }
  drone.propose(now, *partner, transfers, outbox);
  return 1;
}

TEST(PairwiseProtocol, AllAgreeOnOneOwnerForEachUnitAfterAnyLossDelayOrReordering) {
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    Random random(seed, "protocol");
    const int size = 2 + random.below(5);
    Traders team(size, seed);
    HostileRadio radio{Random(seed, "radio"), size, random.uniform(0.2, 0.8),
                       1 + random.below(300)};
    int interactions = 0;
    for (Tick now = 0; now < toTicks(35); ++now) {
      while (auto due = radio.in_flight.extract(now)) {
        const auto& [receiver, datagram] = due.mapped();
        radio.broadcast(now, receiver, deliver(team[receiver], now, {datagram}));
      }
      for (int id = 0; now % kFrame == 0 && id < size; ++id) {
        Outbox outbox;
        if (now < toTicks(20)) interactions += trade(team[id], id, now, random, outbox);
        team[id].announce(now, {}, outbox);
        radio.broadcast(now, id, outbox);
      }
    }
    EXPECT_GT(interactions, 10) << seed;
    const auto owners = team[0].ownership().owners();
    EXPECT_LT(std::ranges::count(owners, 0), kUnits) << seed;
    for (const PairwiseProtocol& drone : team) {
      EXPECT_TRUE(std::ranges::equal(drone.ownership().owners(), owners)) << seed;
    }
  }
}

TEST(PairwiseProtocol, RandomBytesLeaveEveryUnitWithARealOwner) {
  Random random(1, "noise");
  Traders team(3, 1);
  for (Tick now = 0; now < 20000; ++now) {
    ByteWriter noise = beginMessage(static_cast<MessageKind>(3 + random.below(3)));
    for (int left = random.below(24); left > 0; --left) {
      noise.put(static_cast<std::uint8_t>(random.below(random.chance(0.8) ? 3 : 256)));
    }
    deliver(team[0], now, {Datagram(std::move(noise))});
  }
  for (const int owner : team[0].ownership().owners()) EXPECT_TRUE(owner >= 0 && owner < 3);
}

}  // namespace
}  // namespace racer
