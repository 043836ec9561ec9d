#pragma once

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include "core/input_error.hpp"

namespace racer {

/// Fills `document` from UTF-8, and returns its top element. Throws InputError.
inline pugi::xml_node parseXml(std::string_view xml, const char* top,
                               pugi::xml_document& document) {
  const pugi::xml_parse_result parsed = document.load_buffer(
      xml.data(), xml.size(), pugi::parse_default | pugi::parse_trim_pcdata, pugi::encoding_utf8);
  if (!parsed) {
    throw InputError("it is not valid XML at line " +
                     std::to_string(std::ranges::count(xml.substr(0, parsed.offset), '\n') + 1) +
                     " (" + parsed.description() + "), and may be truncated");
  }
  if (!document.child(top)) throw InputError("it has no <" + std::string(top) + "> element");
  return document.child(top);
}

inline std::string xmlText(const pugi::xml_document& document) {
  std::ostringstream stream;
  document.save(stream, "", pugi::format_raw);
  return std::move(stream).str();
}

inline std::string_view nameOf(const pugi::xml_node& element) { return element.name(); }

}  // namespace racer
