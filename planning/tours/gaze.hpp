#pragma once

#include "core/sensors/field_of_view.hpp"
#include "core/vehicle.hpp"
#include "mapping/grid/occupancy_map.hpp"

namespace racer {

struct GazeParams {
  bool enabled = true;
  double look_ahead = 1.0;
  double target_pull = 0.4;

  void declare(ParameterList& list) {
    list.add("enabled", enabled,
             "On the way to a viewpoint, lean the camera towards unknown space, instead of facing "
             "the target cluster");
    list.add("look_ahead", look_ahead, "s", {0, 5}, "The view is judged from this far ahead");
    list.add("target_pull", target_pull, "m", {0, 100},
             "Facing away from the target must gain this much unknown depth across a radian of "
             "view, for each radian turned away");
  }
};

/// The point that the drone should face on the way to see `target`.
Vec3 chooseGaze(const OccupancyMap& map, const Setpoint& from, const Vec3& target,
                const FieldOfView& view, const GazeParams& params);

}  // namespace racer
