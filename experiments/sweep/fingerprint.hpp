#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace racer {

/// 16 hexadecimal digits that tell an accidental change.
std::string fingerprintOf(std::string_view bytes);

/// Throws InputError if the file cannot be read.
std::string fingerprintOfFile(const std::filesystem::path& path);

}  // namespace racer
