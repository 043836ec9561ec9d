#pragma once

#include <algorithm>
#include <array>
#include <string>

#include "scenes/readers/map_contents.hpp"
#include "tests/scenes/scene_helpers.hpp"

namespace racer {

template <class... Values>
std::string littleEndian(Values... values) {
  std::string bytes;
  (bytes.append(reinterpret_cast<const char*>(&values), sizeof(values)), ...);
  return bytes;
}

template <class... Values>
std::string bigEndian(Values... values) {
  const auto reversed = [](std::string bytes) { return std::string(bytes.rbegin(), bytes.rend()); };
  return (reversed(littleEndian(values)) + ...);
}

/// With a byte-order mark and Windows line ends.
inline std::string asWindowsUtf16(std::string_view ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char letter : ascii) {
    if (letter == '\n') bytes += {'\r', '\0'};
    bytes += {letter, '\0'};
  }
  return bytes;
}

/// An OBJ of closed boxes that face outwards.
inline std::string objOfBoxes(const std::vector<Box>& boxes) {
  std::string text;
  for (const Box& box : boxes) {
    for (int corner = 0; corner < 8; ++corner) {
      text += "v";
      for (const double value : box.corner(static_cast<Box::CornerType>(corner))) {
        text += " " + std::to_string(value);
      }
      text += "\n";
    }
    text +=
        "f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 "
        "-3\n";
  }
  return text;
}

/// Four walls, 0.2 m thick, inside the edge of `outside`.
inline std::vector<Box> wallsOf(const Box& outside) {
  std::vector<Box> walls(4, outside);
  for (int axis = 0; axis < 2; ++axis) {
    walls[axis].max()[axis] = outside.min()[axis] + 0.2;
    walls[2 + axis].min()[axis] = outside.max()[axis] - 0.2;
  }
  return walls;
}

/// A square of 2 m, 4,000 km from the origin, with its faces first and properties to skip.
inline std::string samplePly(const std::string& format) {
  std::string file = "ply\nformat " + format +
                     " 1.0\ncomment a square\nelement face 1\nproperty uchar flags\n"
                     "property list uchar int vertex_index\nelement vertex 4\nproperty short z\n"
                     "property double y\nproperty float x\nelement edge 1\nproperty int a\n"
                     "end_header\n";
  if (format == "ascii") {
    return file +
           "7 4 0 1 2 3\n-3 4000000.01 0\n-3 4000000.01 2\n-3 4000002.01 2\n-3 4000002.01 0\n9\n";
  }
  const auto put = [&](auto... values) {
    file += format == "binary_big_endian" ? bigEndian(values...) : littleEndian(values...);
  };
  put('\7', '\4', 0, 1, 2, 3);
  for (int corner = 0; corner < 4; ++corner) {
    put(std::int16_t{-3}, corner < 2 ? 4000000.01 : 4000002.01, corner % 3 == 0 ? 0.F : 2.F);
  }
  put(9);
  return file;
}

/// 3 x 2 pixels: black, white and grey above; dark grey and two whites below.
inline std::string samplePgm(bool binary) {
  return binary ? std::string("P5\n# a plan\n3 2\n255\n\x00\xFE\xCD\x64\xFE\xFE", 26)
                : "P2\n# a plan\n3 2\n255\n0 254 205\n100 254 254\n";
}

/// At 0.5 m: an occupied cube from 0 to 1 m, and a free one beside it from x = 1 to 2 m.
inline std::string sampleOctomap() {
  std::string file = "# Octomap OcTree binary file\nid OcTree\nsize 17\nres 0.5\ndata\n";
  file += littleEndian(std::uint16_t{0xC000});
  for (int depth = 1; depth < 14; ++depth) file += littleEndian(std::uint16_t{3});
  return file + littleEndian(std::uint16_t{0b0110});
}

}  // namespace racer
