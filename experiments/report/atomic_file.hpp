#pragma once

#include <filesystem>
#include <string_view>

namespace racer {

/// Whatever happens, `path` holds its old bytes or all of the new ones. Creates its folder. Throws
/// std::runtime_error.
void writeAtomically(const std::filesystem::path& path, std::string_view bytes);

/// False, with errno set, if the descriptor did not take every byte.
bool writeAll(int descriptor, std::string_view bytes);

}  // namespace racer
