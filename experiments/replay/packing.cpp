#include "experiments/replay/packing.hpp"

#include <zlib.h>

#include <cstdint>
#include <new>

namespace racer {

std::string base64Of(std::string_view bytes) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    const std::string_view group = bytes.substr(first, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < group.size(); ++i) {
      bits |= std::uint32_t{static_cast<std::uint8_t>(group[i])} << (16 - 8 * i);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= group.size() ? kDigits[(bits >> (18 - 6 * i)) & 63U] : '=';
    }
  }
  return text;
}

std::string packed(std::string_view text) {
  // On lists of numbers, higher levels take several times as long to save a few percent.
  constexpr int kLevel = 4;
  uLongf size = compressBound(text.size());
  std::string bytes(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(bytes.data()), &size,
                reinterpret_cast<const Bytef*>(text.data()), text.size(), kLevel) != Z_OK) {
    throw std::bad_alloc();
  }
  bytes.resize(size);
  return base64Of(bytes);
}

}  // namespace racer
