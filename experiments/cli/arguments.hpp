#pragma once

#include "experiments/config/options.hpp"

namespace racer {

struct TypedArguments {
  /// Each option with its value, in the order typed.
  std::vector<Setting> options;
  /// Operands and unknown options.
  std::vector<std::string> rest;
};

/// Throws InputError.
TypedArguments readArguments(std::vector<std::string> arguments, std::span<const Option> known);

[[noreturn]] void throwUnknownOption(const std::string& argument, std::span<const Option> known);

/// The value of --set. Throws InputError.
Setting splitAssignment(std::string_view text);

/// A line for each option.
std::string optionsHelp(std::span<const Option> known);

}  // namespace racer
