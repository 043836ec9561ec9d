#pragma once

#include "core/parameters.hpp"

namespace racer {

struct RadioParams {
  double range = kUnlimited;
  double packet_loss = 0.0;
  double latency = 0.02;
  double jitter = 0.0;
  double burst_loss = 0.0;
  double burst_length = 0.5;
  double bandwidth = kUnlimited;
  double wall_depth = kUnlimited;
  double split_start = 0.0;
  double split_length = 0.0;

  void declare(ParameterList& list) {
    list.add("range", range, "m", {0, kUnlimited}, "Farthest receiver of a broadcast");
    list.add("packet_loss", packet_loss, "", {0, 1}, "Chance that a datagram misses a receiver");
    list.add("latency", latency, "s", {0, 60}, "Delay of a datagram; at least one physics step");
    list.add("jitter", jitter, "s", {0, 60}, "A datagram is up to this much later still");
    list.add("burst_loss", burst_loss, "", {0, 0.99},
             "Share of the time for which each link is down, in bursts");
    list.add("burst_length", burst_length, "s", {0.01, 600}, "Mean length of such a burst");
    list.add("bandwidth", bandwidth, "B/s", {0, kUnlimited}, "Most that one drone can send");
    list.add("wall_depth", wall_depth, "m", {0, kUnlimited},
             "Most obstacle that a signal passes through; 0 needs a line of sight");
    list.add("split_start", split_start, "s", {0, 1e6},
             "When drones with even numbers stop hearing those with odd ones");
    list.add("split_length", split_length, "s", {0, 1e6}, "How long that lasts");
  }
};

}  // namespace racer
