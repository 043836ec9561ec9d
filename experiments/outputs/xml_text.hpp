#pragma once

#include <string>
#include <string_view>

namespace racer {

/// Any bytes as the content of an XML element. What XML cannot hold becomes U+FFFD.
std::string escapedForXml(std::string_view text);

/// Valid UTF-8 on one line: control codes and broken bytes become U+FFFD.
std::string printableText(std::string_view text);

}  // namespace racer
