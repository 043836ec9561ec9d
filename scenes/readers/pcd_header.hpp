#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace racer {

enum class PcdEncoding : std::uint8_t { kAscii, kBinary, kCompressed };

/// Where one coordinate is among a point's fields.
struct PcdCoordinate {
  /// 'f', 'i' or 'u'.
  char type = 'f';
  std::size_t size = 4;
  /// Bytes of the whole field: `size` times its COUNT.
  std::size_t field_bytes = 4;
  std::size_t byte_offset = 0;
  std::size_t column = 0;
};

struct PcdHeader {
  std::array<PcdCoordinate, 3> xyz;
  std::size_t points = 0;
  std::size_t point_bytes = 0;
  std::size_t columns = 0;
  PcdEncoding encoding = PcdEncoding::kAscii;
  std::size_t lines = 0;
};

/// Reads the header and removes it from `bytes`. Throws InputError.
PcdHeader takePcdHeader(std::string_view& bytes);

}  // namespace racer
