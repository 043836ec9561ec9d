#pragma once

#include <span>
#include <string_view>

namespace racer {

/// A file that the build copies into the program, so that it needs none beside it.
struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

/// Each is named by its path in web/, or "three.min.js".
std::span<const EmbeddedFile> webFiles();
/// The plans in experiments/studies/, each named without its extension.
std::span<const EmbeddedFile> studyPlans();

}  // namespace racer
