#pragma once

#include <cstring>
#include <string_view>

namespace racer {

/// A little-endian number. The caller has checked that its bytes are there.
template <class Number>
Number storedAt(std::string_view bytes, std::size_t at) {
  Number number{};
  std::memcpy(&number, bytes.data() + at, sizeof(number));
  return number;
}

}  // namespace racer
