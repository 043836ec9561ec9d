#pragma once

#include "core/geometry.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/words.hpp"

namespace racer {

/// Such as "line 3, 'f 1 2',", to begin a message.
inline std::string lineText(std::size_t number, std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  return "line " + std::to_string(number) + ", " + excerpt(line) + ",";
}

/// Removes three numbers from `words`, which are the rest of that line. Throws InputError.
inline Vec3 takeVertex(std::string_view& words, std::size_t number, std::string_view line) {
  Vec3 vertex;
  for (double& coordinate : vertex) {
    const std::optional<double> value = wordAsCoordinate(takeWord(words));
    if (!value) {
      throw InputError(lineText(number, line) + " must have three numbers such as -1.5");
    }
    coordinate = *value;
  }
  return vertex;
}

}  // namespace racer
