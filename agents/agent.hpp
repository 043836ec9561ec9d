#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/clock.hpp"
#include "core/datagram.hpp"
#include "core/depth_image.hpp"
#include "core/module_times.hpp"
#include "core/vehicle.hpp"
#include "mapping/occupancy_map.hpp"

namespace racer {

struct AgentParams {
  Limits limits;
  CameraParams camera;
  MapParams map;

  void declare(ParameterList& list) {
    list.group("limits", limits);
    list.group("camera", camera);
    list.group("map", map);
  }
};

/// All that a drone knows before take-off.
struct Briefing {
  int id = 0;
  Box box;
  std::vector<Viewpoint> starts;
  std::string method = "racer";
  std::uint64_t seed = 1;
};

/// One drone's whole stack: state, depth and datagrams in; rotor thrusts and datagrams out.
class Agent {
 public:
  Agent(const Briefing& briefing, const AgentParams& params);

  /// Cheap, and may answer at once.
  void receive(Tick now, const Datagram& datagram);
  /// Once a camera frame: all mapping and planning.
  void think(Tick now, const VehicleState& state, const DepthImage& image);
  /// Once a tick.
  RotorThrusts control(Tick now, const VehicleState& state);
  /// The caller broadcasts these, and clears the list.
  Outbox& outbox();

  /// Hovering with nothing left to do, by its own account. New work ends this.
  [[nodiscard]] bool finished() const;
  [[nodiscard]] const OccupancyMap& map() const;
  [[nodiscard]] const ModuleTimes& times() const;
};

}  // namespace racer
