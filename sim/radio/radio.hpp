#pragma once

#include <deque>
#include <span>
#include <vector>

#include "core/datagram.hpp"
#include "sim/radio/links.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {

/// Broadcast datagrams. Who hears one is settled when it is sent.
class Radio {
 public:
  /// The world must outlive the radio.
  Radio(const RadioParams& params, const World& world, int drones, std::uint64_t seed);

  /// Sends what the bandwidth allows of `outbox` from the sender's place in `states`, and clears
  /// it. Throws std::length_error for a datagram above kMaxDatagramBytes.
  void broadcast(Tick now, int sender, std::span<const VehicleState> states, Outbox& outbox);

  /// Once a tick. Calls `receive(receiver, datagram)` for all that is due, in the order of sending.
  template <class Receiver>
  void deliver(Tick now, Receiver&& receive) {
    links_.advance(now);
    for (; !in_flight_.empty() && first_due_ <= now; in_flight_.pop_front(), ++first_due_) {
      const Arrivals& arrivals = in_flight_.front();
      for (const auto& [datagram, receiver] : arrivals.receptions) {
        if (links_.isOn(receiver)) receive(receiver, arrivals.datagrams[datagram]);
      }
    }
  }

  Links& links() { return links_; }
  [[nodiscard]] const TrafficByKind& traffic() const { return traffic_; }
  [[nodiscard]] std::int64_t bytesSentBy(int drone) const { return senders_[drone].bytes; }

 private:
  struct Sender {
    Random losses;
    Random delays;
    std::int64_t bytes = 0;
    /// A token bucket, in bytes.
    double allowance = 0.0;
    Tick filled_at = kLongAgo;
  };
  /// All that is due at one tick.
  struct Arrivals {
    std::vector<Datagram> datagrams;
    /// A datagram's index and its receiver.
    std::vector<std::pair<int, int>> receptions;
  };

  bool fitsBandwidth(Tick now, Sender& sender, const Datagram& datagram) const;
  void count(Sender& sender, const Datagram& datagram);
  Arrivals& arrivalsOfNext(Tick now, Sender& sender);

  RadioParams params_;
  Links links_;
  std::vector<Sender> senders_;
  std::vector<int> in_range_;
  /// By tick, from `first_due_` on.
  std::deque<Arrivals> in_flight_;
  Tick first_due_ = 0;
  TrafficByKind traffic_{};
};

}  // namespace racer
