#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace racer {

struct GreyImage {
  int width = 0;
  int height = 0;
  /// The shade of white.
  int white = 255;
  /// Row by row from the top. A coloured pixel has the mean of its colours.
  std::vector<std::uint16_t> shades{};
  /// Empty if the image has no alpha channel.
  std::vector<bool> translucent{};
};

/// Reads PGM, as text or binary, and what stb reads, such as PNG. Throws InputError.
GreyImage parseImage(std::string_view bytes);

}  // namespace racer
