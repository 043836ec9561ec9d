#include "experiments/outputs/xml_text.hpp"

#include <array>
#include <bit>

namespace racer {
namespace {

/// The bytes of the first character, or 0 if it is not UTF-8 or not allowed in XML.
std::size_t characterLength(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return lead >= ' ' ? 1 : 0;
  const std::size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || length > text.size()) return 0;
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return 0;
    code = (code << 6) | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 3> kLowestCode = {0x80, 0x800, 0x10000};
  const bool forbidden = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
  return code >= kLowestCode[length - 2] && code <= 0x10FFFF && !forbidden ? length : 0;
}

}  // namespace

std::string escapedForXml(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::size_t length = characterLength(text);
    if (length == 0) {
      escaped += "&#xFFFD;";
    } else if (text.front() == '&') {
      escaped += "&amp;";
    } else if (text.front() == '<') {
      escaped += "&lt;";
    } else if (text.front() == '>') {
      escaped += "&gt;";
    } else {
      escaped += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return escaped;
}

std::string printableText(std::string_view text) {
  std::string printable;
  while (!text.empty()) {
    const std::size_t length = text.front() == '\x7F' ? 0 : characterLength(text);
    printable += length == 0 ? "\xEF\xBF\xBD" : text.substr(0, length);
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return printable;
}

}  // namespace racer
