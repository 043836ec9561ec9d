#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "core/input_error.hpp"

namespace racer {

/// For messages.
inline std::string inQuotes(std::string_view text) { return std::string("'").append(text) + '\''; }

/// The start of some text from a file, quoted and safe to print.
std::string excerpt(std::string_view text, std::size_t length = 40);

/// With its dot.
inline std::string lowerExtension(const std::filesystem::path& path) {
  return lowerCase(path.extension().string());
}

/// The path that a file in `folder` means by `written`, which may have Windows' backslashes.
std::filesystem::path pathFrom(const std::filesystem::path& folder, std::string written);

/// Throws InputError if the file cannot be read or is larger than `max_mebibytes`.
std::string readInputBytes(const std::filesystem::path& path, std::uintmax_t max_mebibytes);

/// Text in UTF-16 becomes UTF-8, and a byte-order mark is dropped.
std::string decodedText(std::string bytes);

inline std::string readInputFile(const std::filesystem::path& path, std::uintmax_t max_mebibytes) {
  return decodedText(readInputBytes(path, max_mebibytes));
}

/// Calls `parse`, and adds the file's name and the fix to the cause that its InputError gives.
template <class Parser>
auto namingFile(const std::filesystem::path& path, Parser parse) {
  try {
    return parse();
  } catch (const InputError& error) {
    throw InputError("cannot read " + inQuotes(path.string()) + ": " + error.what() +
                     "; correct the file, or copy or export it again");
  }
}

}  // namespace racer
