#include "scenes/readers/uri.hpp"

#include <charconv>

#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

std::string base64Decoded(std::string_view text) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  unsigned bits = 0;
  int held = 0;
  for (const char letter : text) {
    if (letter == '=' || letter == '\n' || letter == '\r') continue;
    const std::size_t digit = kDigits.find(letter);
    if (digit == std::string_view::npos) throw InputError("its embedded data is not base64");
    bits = bits << 6 | digit;
    if ((held += 6) >= 8) bytes += static_cast<char>(bits >> (held -= 8));
  }
  return bytes;
}

}  // namespace

std::string percentDecoded(std::string_view text) {
  std::string decoded;
  for (; !text.empty(); text.remove_prefix(1)) {
    unsigned code = 0;
    if (text.size() >= 3 && text.front() == '%' &&
        std::from_chars(text.data() + 1, text.data() + 3, code, 16).ptr == text.data() + 3) {
      decoded += static_cast<char>(code);
      text.remove_prefix(2);
    } else {
      decoded += text.front();
    }
  }
  return decoded;
}

std::string bytesOfDataUri(std::string_view uri) {
  const std::size_t comma = uri.find(',');
  if (comma == std::string_view::npos) throw InputError("a data URI lacks its comma");
  const std::string data = percentDecoded(uri.substr(comma + 1));
  return uri.substr(0, comma).ends_with(";base64") ? base64Decoded(data) : data;
}

std::filesystem::path pathOfUri(const std::filesystem::path& folder, std::string_view uri) {
  constexpr std::string_view kScheme = "file://";
  if (uri.starts_with(kScheme)) uri.remove_prefix(kScheme.size());
  std::error_code error;
  std::filesystem::path decoded = pathFrom(folder, percentDecoded(uri));
  if (std::filesystem::exists(decoded, error)) return decoded;
  return pathFrom(folder, std::string(uri));
}

}  // namespace racer
