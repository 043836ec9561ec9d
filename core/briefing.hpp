#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/geometry.hpp"

namespace racer {

/// All that a drone knows before take-off.
struct Briefing {
  int id = 0;
  Box box;
  std::vector<Viewpoint> starts;
  std::string method = "racer";
  std::uint64_t seed = 1;

  [[nodiscard]] int teamSize() const { return static_cast<int>(starts.size()); }
};

}  // namespace racer
