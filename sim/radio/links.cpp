#include "sim/radio/links.hpp"

#include <algorithm>

#include "scenes/world/solid_depth.hpp"

#include "core/math.hpp"

namespace racer {

Links::Links(const RadioParams& params, const World& world, int drones, std::uint64_t seed)
    : params_(checked(params)), world_(&world), switched_off_(drones) {
  if (params.burst_loss == 0.0) return;
  for (int pair = 0; pair < drones * (drones - 1) / 2; ++pair) {
    Channel channel{Random(seed, "bursts", pair)};
    channel.down = channel.random.chance(params.burst_loss);
    scheduleFlip(channel);
    channels_.push_back(channel);
  }
}

void Links::advance(Tick now) {
  const double since_split = toSeconds(now) - params_.split_start;
  split_ = since_split >= 0.0 && since_split < params_.split_length;
  for (Channel& channel : channels_) {
    while (channel.flips_at <= now) {
      channel.down = !channel.down;
      scheduleFlip(channel);
    }
  }
}

void Links::scheduleFlip(Channel& channel) const {
  constexpr double kLongestSpell = 1e7;
  const double up_per_down = (1.0 - params_.burst_loss) / params_.burst_loss;
  const double mean =
      std::min(kLongestSpell, params_.burst_length * (channel.down ? 1 : up_per_down));
  channel.flips_at += toTicks(-mean * math::log(1.0 - channel.random.uniform()));
}

bool Links::linked(int one, int other, std::span<const VehicleState> states) const {
  const auto [low, high] = std::minmax(one, other);
  if (low == high || !isOn(low) || !isOn(high) || (split_ && (high - low) % 2 == 1)) return false;
  if (!channels_.empty() && channels_[high * (high - 1) / 2 + low].down) return false;
  const Vec3& from = states[low].pose.position;
  const Vec3& to = states[high].pose.position;
  return (to - from).squaredNorm() <= square(params_.range) &&
         (params_.wall_depth == kUnlimited ||
          !crossesMoreSolidThan(params_.wall_depth, *world_, from, to));
}

}  // namespace racer
