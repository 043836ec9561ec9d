#include "coordination/peers/team_clock.hpp"

#include <gtest/gtest.h>

#include <array>

#include "core/random.hpp"

namespace racer {
namespace {

TEST(TeamClock, FindsWhenAMessageWasSentDespiteSkewDelayAndJitter) {
  const std::array<Tick, 3> leads = {0, 7777, 123456};
  std::vector<TeamClock> clocks = {{0, 3}, {1, 3}, {2, 3}};
  Random random(1, "test");
  for (Tick now = 0; now < toTicks(60); now += 100) {
    const int sender = random.below(3);
    ByteWriter message;
    clocks[sender].stamp(now + leads[sender], message);
    const Bytes bytes = message.take();
    for (const int receiver : {(sender + 1) % 3, (sender + 2) % 3}) {
      ByteReader reader(bytes);
      const Tick arrival = now + 60 + random.below(20) + leads[receiver];
      const Tick sent_at = clocks[receiver].readStamp(arrival, sender, reader);
      EXPECT_TRUE(now < toTicks(30) || std::abs(sent_at - now - leads[receiver]) <= 2);
    }
  }
}

}  // namespace
}  // namespace racer
