#include "scenes/readers/input_file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <string_view>

#include "core/input_error.hpp"

namespace racer {
namespace {

void appendUtf8(std::string& text, char32_t code) {
  constexpr std::array<unsigned, 4> kLeadBits = {0x00, 0xC0, 0xE0, 0xF0};
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(kLeadBits[tail] | (code >> (6 * tail))));
  for (int i = tail - 1; i >= 0; --i) {
    text.push_back(static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F)));
  }
}

std::string fromUtf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? (first << 8) | second : (second << 8) | first;
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if ((code & 0xFC00) == 0xD800 && at + 3 < bytes.size()) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
    }
    appendUtf8(text, code);
  }
  return text;
}

}  // namespace

std::string excerpt(std::string_view text, std::size_t length) {
  std::string shown(text.substr(0, std::min(text.find_first_of("\r\n"), length)));
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' ' || letter > '~'; }, '?');
  return inQuotes(shown);
}

std::filesystem::path pathFrom(const std::filesystem::path& folder, std::string written) {
  std::error_code error;
  if (std::filesystem::exists(folder / written, error)) return folder / written;
  const std::filesystem::path as_written = folder / written;
  std::ranges::replace(written, '\\', '/');
  return std::filesystem::exists(folder / written, error) ? folder / written : as_written;
}

std::string decodedText(std::string bytes) {
  const std::string_view view = bytes;
  if (view.starts_with("\xEF\xBB\xBF")) return bytes.substr(3);
  if (view.starts_with("\xFF\xFE")) return fromUtf16(view.substr(2), false);
  if (view.starts_with("\xFE\xFF")) return fromUtf16(view.substr(2), true);
  // Without a mark, UTF-16 shows itself by a zero in every other byte of the first letters.
  if (view.size() >= 4 && (view[0] == 0) != (view[1] == 0) && (view[0] == 0) == (view[2] == 0) &&
      (view[1] == 0) == (view[3] == 0)) {
    return fromUtf16(view, view[0] == 0);
  }
  return bytes;
}

std::string readInputBytes(const std::filesystem::path& path, std::uintmax_t max_mebibytes) {
  const std::string name = inQuotes(path.string());
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    throw InputError(name + " is a folder; name a file");
  }
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= max_mebibytes << 20) return;
    throw InputError(name + " is larger than the limit of " + std::to_string(max_mebibytes) +
                     " MiB; use a smaller file");
  };
  std::string bytes;
  // A pipe has no size, so it is checked as it is read.
  if (const std::uintmax_t size = std::filesystem::file_size(path, error); !error) {
    check_size(size);
    bytes.reserve(size);
  }
  std::ifstream file(path, std::ios::binary);
  std::array<char, 1 << 16> chunk{};
  while (file.read(chunk.data(), chunk.size()).gcount() > 0) {
    bytes.append(chunk.data(), file.gcount());
    check_size(bytes.size());
  }
  if (!file.eof()) {
    throw InputError("cannot read " + name + " (" + std::generic_category().message(errno) +
                     "); check the path");
  }
  return bytes;
}

}  // namespace racer
