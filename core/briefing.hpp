#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/vehicle.hpp"

namespace racer {

/// All that a drone knows before take-off.
struct Briefing {
  int id = 0;
  Box box;
  /// In the air: for a drone on a floor, the place that it climbs to.
  std::vector<Viewpoint> starts;
  std::string method = "racer";
  std::uint64_t seed = 1;
  double body_radius = kUsualRadius;
  double endurance = kUnlimited;
  /// Where it stands, if on a floor. The way from there up to its start is known to be clear.
  std::optional<Vec3> stand{};

  [[nodiscard]] int teamSize() const { return static_cast<int>(starts.size()); }
};

}  // namespace racer
