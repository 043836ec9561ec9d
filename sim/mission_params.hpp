#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "agents/agent_params.hpp"
#include "agents/control/autopilot.hpp"
#include "sim/faults/failure.hpp"
#include "sim/faults/fault_params.hpp"
#include "sim/radio/radio_params.hpp"
#include "sim/sensors/detector.hpp"
#include "sim/sensors/place_recogniser.hpp"
#include "sim/sensors/uwb.hpp"

namespace racer {

struct MissionParams {
  AgentParams agent;
  VehicleParams vehicle;
  DetectorParams detector;
  UwbParams uwb;
  RecognitionParams recognition;
  RadioParams radio;
  FaultParams faults;
  double max_time = 0.0;

  std::string method = "racer";
  std::uint64_t seed = 1;
  std::vector<Failure> failures;
  /// 0 uses all cores. Never changes a result.
  int threads = 0;
  /// Keep a Snapshot every 0.1 s. Never changes a result.
  bool record = false;

  void declare(ParameterList& list) {
    agent.declare(list);
    vehicle.declare(list);
    list.group("detector", detector);
    list.group("uwb", uwb);
    list.group("recognition", recognition);
    list.group("radio", radio);
    list.group("faults", faults);
    list.add("max_time", max_time, "s", {0, 1e6},
             "Limit on simulated time; 0 scales it with the scene");
  }
};

}  // namespace racer
