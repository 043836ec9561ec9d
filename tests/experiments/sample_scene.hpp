#pragma once

#include "experiments/config/run_config.hpp"

namespace racer {

inline constexpr const char* kYard = R"(format_version: 1
box: [0, 0, 0, 8, 6, 2]
starts:
  - [1, 1, 1, 0.5]
shapes:
  - box: [4.01, 0, 0, 4.02, 3, 2]
  - cylinder: {from: [6, 4, 0], to: [6, 4, 2], radius: 0.01}
  - sphere: {centre: [2, 4, 1], radius: 0.5}
)";

inline RunConfig configOfScene(const std::filesystem::path& path,
                               std::vector<Setting> settings = {}) {
  settings.push_back({"scene", path});
  return makeConfig(settings);
}

}  // namespace racer
