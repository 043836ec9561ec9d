#pragma once

#include <gtest/gtest.h>

#include "scenes/scene_loader.hpp"
#include "sim/mission.hpp"

namespace racer {

inline Scene generated(std::string_view name, int drones, std::uint64_t seed, double shrink = 1.0) {
  WorldSpec spec(name);
  spec.seed = seed;
  spec.layout.size_y *= shrink;
  return makeScene(spec, loadWorld(spec, 0.1), drones);
}

inline MissionParams oneThread(const std::string& method = "racer") {
  MissionParams params;
  params.threads = 1;
  params.method = method;
  return params;
}

inline MissionResult flyToTheEnd(Mission mission) {
  while (!mission.done()) mission.step();
  return mission.result();
}

inline void expectCompleteAndWithinLimits(const MissionResult& result) {
  const Limits limits;
  EXPECT_EQ(nameOf(result.status), "complete");
  EXPECT_GE(result.min_separation_m, 0.55);
  EXPECT_LE(result.peaks.speed, 1.1 * limits.speed);
  EXPECT_LE(result.peaks.acceleration, 1.1 * limits.acceleration);
  EXPECT_LE(result.peaks.yaw_rate, 1.1 * limits.yaw_rate);
  EXPECT_FALSE(result.left_box);
}

inline std::string methodAsTestName(const testing::TestParamInfo<std::string>& method) {
  std::string name = method.param;
  std::erase(name, '-');
  return name;
}

}  // namespace racer
