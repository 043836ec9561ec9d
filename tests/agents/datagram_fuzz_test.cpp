#include <gtest/gtest.h>

#include <cstdlib>
#include <deque>
#include <limits>

#include "agents/agent.hpp"
#include "agents/methods.hpp"

namespace racer {
namespace {

/// A real datagram with a few bytes changed, cut off or added, and sometimes of another kind.
Datagram mutated(const Datagram& datagram, Random& random) {
  Bytes bytes;
  for (ByteReader reader = datagram.body(); !reader.atEnd();) {
    bytes.push_back(reader.get<std::uint8_t>());
  }
  for (int edits = 1 + random.below(3); edits > 0 && !bytes.empty(); --edits) {
    const int reach = std::min(random.chance(0.5) ? 16 : 2000, static_cast<int>(bytes.size()));
    const int place = random.below(reach);
    const auto byte = static_cast<std::uint8_t>(random.chance(0.3) ? 0xFF : random.below(256));
    const int edit = random.below(8);
    if (edit == 0) {
      bytes.resize(place);
    } else if (edit == 1) {
      bytes.insert(bytes.begin() + place, byte);
    } else {
      bytes[place] = byte;
    }
  }
  ByteWriter message = beginMessage(random.chance(0.1) ? static_cast<MessageKind>(random.below(11))
                                                       : datagram.kind());
  message.putBytes(bytes);
  return Datagram(std::move(message));
}

/// Three drones follow their plans through empty space. The first hears mutants of every message.
void flyAmongMutants(const std::string& method, std::uint64_t seed,
                     Localisation localisation = Localisation::kExact) {
  AgentParams params;
  params.localisation.mode = localisation;
  params.localisation.image_size = 3000;
  const DepthImage nothing = {params.sensor.camera.width, params.sensor.camera.height,
                              std::vector(static_cast<std::size_t>(params.sensor.camera.width) *
                                              params.sensor.camera.height,
                                          std::numeric_limits<float>::infinity())};
  Briefing briefing{
      0, {Vec3::Zero(), Vec3(14, 10, 2)}, {{{1, 3, 1}}, {{1, 5, 1}}, {{1, 7, 1}}}, method, seed};
  std::deque<Agent> agents;
  for (; briefing.id < 3; ++briefing.id) agents.emplace_back(briefing, params);
  Random random(seed, "mutants");
  for (Tick now = 0; now < toTicks(3); now += kTicksPerSecond / 10) {
    for (Agent& agent : agents) {
      const Setpoint state = agent.flightPlan().flownAt(now).at(now);
      ASSERT_TRUE(briefing.box.contains(agent.planOnMap().flownAt(now).positionAt(now)));
      agent.think(now, {levelPose({state.position, state.yaw}), state.velocity}, nothing, {},
                  {std::array{RadioRange{1, 2.0}}});
      for (const Datagram& datagram : std::exchange(agent.outbox(), {})) {
        for (int i = 0; i < 10; ++i) agents[0].receive(now, mutated(datagram, random));
        for (Agent& receiver : agents) receiver.receive(now, datagram);
      }
    }
  }
}

TEST(DatagramFuzz, NoMessageCrashesADroneOrDrivesItOutOfTheBox) {
  const char* iterations = std::getenv("RACER_FUZZ_ITERATIONS");
  const int seeds = iterations == nullptr ? 1 : 1 + std::atoi(iterations) / 1000;
  for (int seed = 1; seed <= seeds; ++seed) {
    for (const std::string& method : methodNames()) flyAmongMutants(method, seed);
    flyAmongMutants("racer", seed,
                    RACER_HAS_CERES != 0 ? Localisation::kSwarm : Localisation::kOdometry);
  }
}

}  // namespace
}  // namespace racer
