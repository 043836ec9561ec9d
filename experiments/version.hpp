#pragma once

#include <string_view>

namespace racer {

inline constexpr std::string_view kVersion = "0.1.0";
/// Of summary.json and config.yaml. It rises when a key is removed or changes its meaning.
inline constexpr int kFormatVersion = 1;

}  // namespace racer
