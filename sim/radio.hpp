#pragma once

#include <deque>
#include <span>
#include <vector>

#include "core/clock.hpp"
#include "core/datagram.hpp"
#include "core/parameters.hpp"
#include "core/random.hpp"
#include "core/vehicle.hpp"
#include "sim/mission_result.hpp"

namespace racer {

struct RadioParams {
  double range = kUnlimited;
  double packet_loss = 0.0;
  double latency = 0.02;

  void declare(ParameterList& list) {
    list.add("range", range, "m", {0, kUnlimited}, "Farthest receiver of a broadcast");
    list.add("packet_loss", packet_loss, "", {0, 1}, "Chance that a datagram misses a receiver");
    list.add("latency", latency, "s", {0, 60}, "Delay of a datagram; at least one physics step");
  }
};

/// Broadcast datagrams. Who hears one is settled when it is sent.
class Radio {
 public:
  Radio(const RadioParams& params, int drones, std::uint64_t seed);

  /// Sends all of `outbox` from the sender's place in `states`, and clears it.
  /// Throws std::length_error for a datagram above kMaxDatagramBytes.
  void broadcast(Tick now, int sender, std::span<const VehicleState> states, Outbox& outbox);

  /// Calls `receive(receiver, datagram)` for all that is due. Each receiver gets its datagrams in
  /// the order of sending.
  template <class Receiver>
  void deliver(Tick now, Receiver&& receive) {
    for (; !in_flight_.empty() && in_flight_.front().due <= now; in_flight_.pop_front()) {
      const Transmission& transmission = in_flight_.front();
      for (int i = 0; i < transmission.receiver_count; ++i, receivers_.pop_front()) {
        receive(receivers_.front(), transmission.datagram);
      }
    }
  }

  [[nodiscard]] const TrafficByKind& traffic() const { return traffic_; }
  [[nodiscard]] std::int64_t bytesSentBy(int drone) const { return senders_[drone].bytes; }

 private:
  struct Sender {
    Random losses;
    std::int64_t bytes = 0;
  };
  struct Transmission {
    Tick due = 0;
    int receiver_count = 0;
    Datagram datagram;
  };

  void findDronesInRange(int sender, std::span<const VehicleState> states);
  void count(Sender& sender, const Datagram& datagram);

  RadioParams params_;
  Tick latency_;
  std::vector<Sender> senders_;
  std::vector<int> in_range_;
  std::deque<Transmission> in_flight_;
  std::deque<int> receivers_;  // of each transmission in turn
  TrafficByKind traffic_{};
};

}  // namespace racer
