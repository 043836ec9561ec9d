#include "sim/radio/radio.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace racer {
namespace {

/// A sender may save up this many seconds of its bandwidth.
constexpr double kSavedSeconds = 0.5;

}  // namespace

Radio::Radio(const RadioParams& params, const World& world, int drones, std::uint64_t seed)
    : params_(checked(params)), links_(params, world, drones, seed) {
  for (int drone = 0; drone < drones; ++drone) {
    senders_.push_back({Random(seed, "packet loss", drone), Random(seed, "jitter", drone)});
  }
}

void Radio::broadcast(Tick now, int sender, std::span<const VehicleState> states, Outbox& outbox) {
  if (!links_.isOn(sender)) outbox.clear();
  if (outbox.empty()) return;
  in_range_.clear();
  for (int drone = 0; drone < std::ssize(states); ++drone) {
    if (links_.linked(sender, drone, states)) in_range_.push_back(drone);
  }
  Sender& source = senders_[sender];
  for (Datagram& datagram : outbox) {
    if (!fitsBandwidth(now, source, datagram)) continue;
    count(source, datagram);
    Arrivals& arrivals = arrivalsOfNext(now, source);
    for (const int receiver : in_range_) {
      if (params_.packet_loss > 0.0 && source.losses.chance(params_.packet_loss)) continue;
      arrivals.receptions.emplace_back(static_cast<int>(arrivals.datagrams.size()), receiver);
    }
    arrivals.datagrams.push_back(std::move(datagram));
  }
  outbox.clear();
}

/// Chunks are bulk traffic, and leave half of the bucket to the rest.
bool Radio::fitsBandwidth(Tick now, Sender& sender, const Datagram& datagram) const {
  if (params_.bandwidth == kUnlimited) return true;
  const double bucket = std::max(kSavedSeconds * params_.bandwidth, 2.0 * kMaxDatagramBytes);
  const double earned = params_.bandwidth * toSeconds(now - std::exchange(sender.filled_at, now));
  sender.allowance = std::min(bucket, sender.allowance + earned);
  const double left = sender.allowance - static_cast<double>(datagram.size());
  if (left < (isChunk(datagram.kind()) ? 0.5 * bucket : 0.0)) return false;
  sender.allowance = left;
  return true;
}

Radio::Arrivals& Radio::arrivalsOfNext(Tick now, Sender& sender) {
  if (in_flight_.empty()) first_due_ = now + 1;
  const double jitter = params_.jitter > 0.0 ? sender.delays.uniform(0.0, params_.jitter) : 0.0;
  const Tick due = now + std::max<Tick>(1, toTicks(params_.latency + jitter));
  const auto place = static_cast<std::size_t>(due - first_due_);
  if (place >= in_flight_.size()) in_flight_.resize(place + 1);
  return in_flight_[place];
}

void Radio::count(Sender& sender, const Datagram& datagram) {
  if (datagram.size() > kMaxDatagramBytes) {
    throw std::length_error("a datagram of " + std::to_string(datagram.size()) +
                            " bytes exceeds the limit of " + std::to_string(kMaxDatagramBytes));
  }
  const auto bytes = static_cast<std::int64_t>(datagram.size());
  Traffic& traffic = traffic_.at(static_cast<std::size_t>(datagram.kind()));
  ++traffic.datagrams;
  traffic.bytes += bytes;
  sender.bytes += bytes;
}

}  // namespace racer
