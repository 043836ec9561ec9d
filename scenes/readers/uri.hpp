#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace racer {

inline bool isDataUri(std::string_view uri) { return uri.starts_with("data:"); }

std::string percentDecoded(std::string_view text);

/// Throws InputError.
std::string bytesOfDataUri(std::string_view uri);

/// The path that a file in `folder` means by a relative or `file://` URI, whose writer may or may
/// not have turned a space into %20. It need not exist.
std::filesystem::path pathOfUri(const std::filesystem::path& folder, std::string_view uri);

}  // namespace racer
