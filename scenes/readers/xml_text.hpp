#pragma once

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include "core/input_error.hpp"

namespace racer {

/// pugixml and we walk elements by recursion.
inline bool isNestedTooDeeply(pugi::xml_document& document) {
  struct DepthCheck : pugi::xml_tree_walker {
    bool for_each(pugi::xml_node& /*node*/) override { return depth() < 1000; }
  } check;
  return !document.traverse(check);
}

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
  if (isNestedTooDeeply(document)) throw InputError("its elements are nested too deeply");
  if (!document.child(top)) throw InputError("it has no <" + std::string(top) + "> element");
  return document.child(top);
}

inline std::string xmlText(const pugi::xml_node& element) {
  std::ostringstream stream;
  element.print(stream, "", pugi::format_raw);
  return std::move(stream).str();
}

inline std::string_view nameOf(const pugi::xml_node& element) { return element.name(); }

/// Such as "<pose>", for a message.
inline std::string tagOf(const pugi::xml_node& element) {
  return '<' + std::string(nameOf(element)) + '>';
}

}  // namespace racer
