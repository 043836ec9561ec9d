#include "sim/referee/warnings.hpp"

#include <gmock/gmock.h>

namespace racer {
namespace {

auto isWarning(std::string_view code, const std::string& text) {
  return testing::AllOf(testing::Field(&Warning::code, code),
                        testing::Field(&Warning::message, testing::HasSubstr(text)));
}

TEST(Warnings, NameEachCauseAndItsDrones) {
  const Limits limits = {2.0, 1.0, 1.0};
  MissionResult result;
  result.drones.resize(3);
  result.time_to_98_s = 30.0;
  result.peaks = result.drones[1].peaks = {2.19, 1.09, 1.09};
  EXPECT_THAT(warningsAbout(result, limits), testing::IsEmpty());

  result.time_to_98_s.reset();
  result.coverage = 0.9799;
  result.peaks = result.drones[2].peaks = {2.21, 1.11, 1.11};
  result.left_box = result.drones[0].left_box = result.drones[2].left_box = true;
  result.unchecked_manoeuvres = result.drones[1].unchecked_manoeuvres = 4;
  EXPECT_THAT(warningsAbout(result, limits),
              testing::ElementsAre(isWarning("below_98", "97.9%"),
                                   isWarning("limit_exceeded", "drone 2 reached up to 2.21 m/s"),
                                   isWarning("limit_exceeded", "limits.acceleration of 1"),
                                   isWarning("limit_exceeded", "limits.yaw_rate of 1"),
                                   isWarning("left_box", "drones 0, 2"),
                                   isWarning("unchecked_manoeuvre", "4 in all")));
}

}  // namespace
}  // namespace racer
