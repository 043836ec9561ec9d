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
  /// From 0 to 255. Empty for a PGM.
  std::vector<std::uint8_t> opacities{};
};

/// Reads PGM, as text or binary, and PNG. With stb, it also reads BMP and JPEG. Throws InputError.
GreyImage parseImage(std::string_view bytes);

}  // namespace racer
