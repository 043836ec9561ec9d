#pragma once

#include <string>
#include <vector>

namespace racer {

/// What a user should know about the way that a map was read.
struct Remarks {
  /// Choices that are most likely right.
  std::vector<std::string> notes;
  /// Signs that the world is not the one that was meant, each with its remedy.
  std::vector<std::string> doubts;
};

}  // namespace racer
