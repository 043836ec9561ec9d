#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry.hpp"
#include "core/parameters.hpp"

namespace racer {

/// A pinhole camera that looks along the x axis of its frame.
struct CameraParams {
  static constexpr int kFewestPixels = 16;
  static constexpr int kMostPixels = 2048;

  double horizontal_fov_deg = 80.0;
  double vertical_fov_deg = 60.0;
  double range = 4.5;
  int width = 160;
  int height = 120;
  double rate = 10.0;

  void declare(ParameterList& list) {
    list.add("horizontal_fov_deg", horizontal_fov_deg, "deg", {20, 140}, "Width of the view");
    list.add("vertical_fov_deg", vertical_fov_deg, "deg", {20, 140}, "Height of the view");
    list.add("range", range, "m", {2, 30}, "How far a ray reaches, measured along the ray");
    list.add("width", width, "px", {0, kMostPixels},
             "Rays across the image. Unless it is given, or if it is 0, it grows until no voxel "
             "slips between rays");
    list.add("height", height, "px", {0, kMostPixels}, "Rays down the image, likewise");
    list.add("rate", rate, "Hz", {2, 50}, "Frames a second; a drone thinks once a frame");
  }

  [[nodiscard]] double tanHalfWidth() const { return math::tan(radians(horizontal_fov_deg) / 2); }
  [[nodiscard]] double tanHalfHeight() const { return math::tan(radians(vertical_fov_deg) / 2); }

  /// The ray through a pixel's centre in the camera's frame, scaled so that x is 1.
  /// Column 0 is on the left and row 0 at the top.
  [[nodiscard]] Vec3 ray(int column, int row) const {
    return {1.0, tanHalfWidth() * (1.0 - (2.0 * column + 1.0) / width),
            tanHalfHeight() * (1.0 - (2.0 * row + 1.0) / height)};
  }
};

/// Row by row, the distance to the first surface on each pixel's ray: along the axis for a camera,
/// and along the ray for a LiDAR. Infinity means no return within range, and NaN no measurement.
struct DepthImage {
  int width = 0;
  int height = 0;
  std::vector<float> depths;
  /// Counts the sensor's frames. A LiDAR's rays differ from one to the next.
  std::int64_t number = 0;
};

}  // namespace racer
