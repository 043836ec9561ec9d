#pragma once

#include <string>
#include <string_view>

namespace racer {

std::string base64Of(std::string_view bytes);

/// Compressed by zlib and then in base64, which a browser can undo by itself.
std::string packed(std::string_view text);

}  // namespace racer
