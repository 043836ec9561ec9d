#pragma once

#include "core/parameters.hpp"

namespace racer {

struct RegionParams {
  double tile_width = 1.0;
  double tile_height = 0.54;
  double zone_side = 1.4;
  int most_tiles = 200;
  double unknown_toll = 0.16;
  double rock_fade = 1.3;
  double sure_depth = 1.1;
  double blind_depth = 0.52;
  double wall_share = 0.15;
  double all_round_ease = 2.0;

  void declare(ParameterList& list) {
    list.add("tile_width", tile_width, "", {0.3, 3}, "Of a tile, in ranges of the sensor");
    list.add("tile_height", tile_height, "", {0.1, 3}, "Of a tile, in heights of the view");
    list.add("zone_side", zone_side, "m", {0.5, 5}, "Ways are measured between zones this wide");
    list.add("most_tiles", most_tiles, "", {10, 2000},
             "Tiles grow in a box that would have more, and shrink again while few hide anything");
    list.add("unknown_toll", unknown_toll, "", {0, 5},
             "A way through unknown space counts this much longer");
    list.add("rock_fade", rock_fade, "", {0, 100},
             "In rock, the hope of free space fades with depth at this multiple of the surface per "
             "volume seen");
    list.add("sure_depth", sure_depth, "m", {0, 100}, "It begins to fade at this depth");
    list.add("blind_depth", blind_depth, "", {0, 10},
             "Space in a blind cone counts as deeper by this share of the flight that shows it");
    list.add("wall_share", wall_share, "", {0.001, 1},
             "A world is no rock if this share of its surface has been seen from both sides");
    list.add("all_round_ease", all_round_ease, "", {0.1, 100},
             "Divides service and bulk_worth for a sensor that need not turn");
  }
};

}  // namespace racer
