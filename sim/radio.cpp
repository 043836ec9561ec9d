#include "sim/radio.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace racer {

Radio::Radio(const RadioParams& params, int drones, std::uint64_t seed)
    : params_(checked(params)), latency_(std::max<Tick>(1, toTicks(params_.latency))) {
  for (int drone = 0; drone < drones; ++drone) {
    senders_.push_back({Random(seed, "packet loss", drone)});
  }
}

void Radio::broadcast(Tick now, int sender, std::span<const VehicleState> states, Outbox& outbox) {
  if (outbox.empty()) return;
  findDronesInRange(sender, states);
  Sender& source = senders_[sender];
  for (Datagram& datagram : outbox) {
    count(source, datagram);
    int receiver_count = 0;
    for (const int receiver : in_range_) {
      if (params_.packet_loss > 0.0 && source.losses.chance(params_.packet_loss)) continue;
      receivers_.push_back(receiver);
      ++receiver_count;
    }
    in_flight_.push_back({now + latency_, receiver_count, std::move(datagram)});
  }
  outbox.clear();
}

void Radio::findDronesInRange(int sender, std::span<const VehicleState> states) {
  in_range_.clear();
  for (int drone = 0; drone < std::ssize(states); ++drone) {
    const Vec3 offset = states[drone].pose.position - states[sender].pose.position;
    if (drone != sender && offset.squaredNorm() <= square(params_.range)) {
      in_range_.push_back(drone);
    }
  }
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
