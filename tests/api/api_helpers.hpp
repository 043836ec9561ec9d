#pragma once

#include "racer_sim/mission.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer::api {

inline Config smallRoom() {
  return Config()
      .set("scene", "room-small")
      .set("layout.density", "0")
      .set("drones", "2")
      .set("threads", "1");
}

}  // namespace racer::api
