#pragma once

#include <string_view>

namespace racer {

/// From `project()` in CMakeLists.txt.
inline constexpr std::string_view kVersion = RACER_VERSION;
/// Of summary.json and config.yaml. It rises when a key is removed or changes its meaning.
inline constexpr int kFormatVersion = 1;

}  // namespace racer
