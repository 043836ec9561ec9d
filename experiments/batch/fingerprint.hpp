#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace racer {

/// 16 hexadecimal digits that tell an accidental change.
std::string fingerprintOf(std::string_view bytes);

/// Throws InputError if the file cannot be read.
std::string fingerprintOfFile(const std::filesystem::path& path);

/// Of the running program's file, and of libracer_sim.so if this code runs from there.
std::string fingerprintOfProgram();

}  // namespace racer
