#pragma once

#include <compare>

#include "core/geometry.hpp"

namespace racer {

/// A point of one drone's flight, as its odometry has it.
struct Trackpoint {
  int drone = 0;
  /// Metres since its start. Odometry drifts by the metre, so this serves as its clock.
  double flown = 0.0;
  Vec3 position = Vec3::Zero();
};

/// What ties two points of the team's flights together.
struct Measurement {
  enum class Kind : std::uint8_t {
    kRange,
    kObstructedRange,  ///< The map does not show a clear line, so it is probably too long.
    kDetection,
    kMatch,
  };
  static constexpr int kKinds = 4;

  Kind kind = Kind::kRange;
  Trackpoint from;
  Trackpoint to;
  /// The way between them, along the axes of the first's odometry. A range is its x alone.
  Vec3 way = Vec3::Zero();
  /// Of a match: how far the axes of the second's odometry are turned against those.
  double turn = 0.0;

  [[nodiscard]] bool isRange() const { return kind <= Kind::kObstructedRange; }
};

/// A UWB radio's distance to a teammate, in metres.
struct RadioRange {
  int drone = 0;
  double metres = 0.0;
};

/// Names the image of a keyframe: the drone that took it, and its place among that drone's.
struct ImageId {
  int drone = 0;
  int number = 0;

  auto operator<=>(const ImageId&) const = default;
};

/// The output of place recognition.
struct PlaceMatch {
  ImageId query;
  ImageId found;
  /// Where the second was taken, in the level frame of the first.
  Viewpoint relative;
};

}  // namespace racer
