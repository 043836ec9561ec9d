#pragma once

#include "core/parameters.hpp"

namespace racer {

struct MapParams {
  double voxel_size = 0.1;
  double hit_probability = 0.65;
  double miss_probability = 0.35;
  double min_probability = 0.12;
  double max_probability = 0.90;
  double occupied_probability = 0.80;

  void declare(ParameterList& list) {
    list.add("voxel_size", voxel_size, "m", {0.05, 0.5}, "Side of a voxel, in map and world");
    list.add("hit_probability", hit_probability, "", {0.51, 0.99},
             "Chance that a voxel is occupied, given that a ray ends in it");
    list.add("miss_probability", miss_probability, "", {0.01, 0.49},
             "Chance that a voxel is occupied, given that the camera sees through it");
    list.add("min_probability", min_probability, "", {0.01, 0.49},
             "A voxel's occupancy falls no lower");
    list.add("max_probability", max_probability, "", {0.51, 0.99},
             "A voxel's occupancy rises no higher");
    list.add("occupied_probability", occupied_probability, "", {0.5, 0.98},
             "A voxel is occupied above this, and an unknown one starts here");
  }
};

}  // namespace racer
