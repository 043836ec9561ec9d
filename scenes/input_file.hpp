#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace racer {

/// For messages.
inline std::string inQuotes(std::string_view text) { return std::string("'").append(text) + '\''; }

/// The file's bytes. Text in UTF-16 becomes UTF-8, and a byte-order mark is dropped.
/// Throws InputError if the file cannot be read or is larger than `max_mebibytes`.
std::string readInputFile(const std::filesystem::path& path, std::uintmax_t max_mebibytes);

}  // namespace racer
