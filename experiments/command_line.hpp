#pragma once

#include <optional>

#include "experiments/config/run_config.hpp"

namespace racer {

struct CommandLine {
  /// What --help, --version or --list-parameters prints instead of flying.
  std::optional<std::string> answer;
  /// Those of the config files, then the rest in the order typed.
  std::vector<Setting> settings;
};

/// `arguments` leaves out the program's name. Throws InputError.
CommandLine parseCommandLine(std::vector<std::string> arguments);

}  // namespace racer
