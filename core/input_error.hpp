#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace racer {

/// The user's input is wrong. The message names the cause and the fix.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The choice that takes the fewest edits to reach from `typed`, ignoring letter case.
std::string nearestChoice(std::string_view typed, std::span<const std::string> choices);

std::string lowerCase(std::string_view text);

/// The shortest text that reads back as the same number.
std::string formatNumber(double value);

}  // namespace racer
