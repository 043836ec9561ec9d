#include "core/math.hpp"

#include <gtest/gtest.h>

#include "core/geometry.hpp"
#include "core/random.hpp"

namespace racer {
namespace {

TEST(Math, AgreesWithTheCLibraryToItsLastBits) {
  Random random(1, "math");
  for (int trial = 0; trial < 2000; ++trial) {
    const double x = random.uniform(-50, 50);
    const double y = random.uniform(1e-3, 50);
    EXPECT_DOUBLE_EQ(math::sin(x), std::sin(x));
    EXPECT_DOUBLE_EQ(math::cos(x), std::cos(x));
    EXPECT_DOUBLE_EQ(math::tan(x), std::tan(x));
    EXPECT_DOUBLE_EQ(math::acos(x / 50), std::acos(x / 50));
    EXPECT_DOUBLE_EQ(math::atan2(y, x), std::atan2(y, x));
    EXPECT_DOUBLE_EQ(math::exp(x), std::exp(x));
    EXPECT_DOUBLE_EQ(math::log(y), std::log(y));
    EXPECT_DOUBLE_EQ(math::log10(y), std::log10(y));
    EXPECT_DOUBLE_EQ(math::cbrt(x), std::cbrt(x));
    EXPECT_DOUBLE_EQ(math::hypot(x, y), std::hypot(x, y));
    EXPECT_NEAR(wrapAngle(yawOf(yawRotation(x)) - x), 0.0, 1e-12);
  }
}

}  // namespace
}  // namespace racer
