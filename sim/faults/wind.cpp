#include "sim/faults/wind.hpp"

#include "core/clock.hpp"
#include "sim/faults/normal_vector.hpp"

namespace racer {
namespace {

/// Gusts are a first-order Gauss-Markov process with this correlation time.
constexpr double kGustSeconds = 2.0;
constexpr double kGustKept = 1.0 - kTickSeconds / kGustSeconds;

}  // namespace

Wind::Wind(const FaultParams& params, std::uint64_t seed, int drone)
    : random_(seed, "gusts", drone), kick_(params.gusts * std::sqrt(1.0 - square(kGustKept))) {
  const double heading = Random(seed, "wind").uniform(-kPi, kPi);
  steady_ = params.wind * levelDirection(heading);
}

Vec3 Wind::blow() {
  if (kick_ > 0.0) gust_ = kGustKept * gust_ + kick_ * normalVector(random_);
  return steady_ + gust_;
}

}  // namespace racer
