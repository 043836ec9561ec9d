#pragma once

#include <vector>

#include "scenes/generators/layout.hpp"

namespace racer {

/// Part of a building's ground, in decimetres from the corner of its box. Its edges are the middle
/// lines of walls.
using Plot = Eigen::AlignedBox2i;

/// The measures of a building, in decimetres.
struct BuildingSizes {
  /// Throws InputError if the layout is too small for a building.
  explicit BuildingSizes(const LayoutParams& layout);

  static constexpr int kWall = 2;
  static constexpr int kTread = 3;
  /// With one wall, as are `corridor` and `atrium`.
  static constexpr int kLeastRoom = 40 + kWall;

  /// The level length of a flight, whose last step is the landing.
  [[nodiscard]] int run() const { return (steps - 1) * kTread; }

  /// What openings have grown by.
  int extra;
  int door = 14 + extra;
  /// The width of a flight, and the depth of a landing.
  int flight = 20 + extra;
  int corridor = 20 + extra + kWall;
  int atrium = 50 + extra + kWall;
  int storeys = 0;
  /// In each of a storey's two flights.
  int steps = 0;
  Plot ground;
};

struct Room {
  enum class Use : std::uint8_t { kRoom, kCorridor, kStairwell, kAtrium };

  Plot plot;
  Use use = Use::kRoom;
  /// For a stairwell: the end of it that is level with the storey, and the axis of its flights.
  Plot landing{};
  int flight_axis = 0;
};

/// The wall between two rooms.
struct Partition {
  enum class Gap : std::uint8_t { kNone, kDoor, kArch, kOverParapet };

  /// A line, as is `opening`.
  Plot line;
  Gap gap = Gap::kNone;
  Plot opening{};
};

struct StoreyPlan {
  /// They tile the ground. Corridors, stairwells and atria are the same on every storey.
  std::vector<Room> rooms;
  std::vector<Partition> partitions;
};

/// From the ground up. One can walk to every room, by doors and stairs. Throws InputError.
std::vector<StoreyPlan> planBuilding(const LayoutParams& layout, Random& random);

}  // namespace racer
