#pragma once

#include <optional>

#include "experiments/config/run_config.hpp"

namespace racer {

struct CommandLine {
  /// What an option such as --help prints instead of flying.
  std::optional<std::string> answer;
  /// Those of the config files, then the rest in the order typed.
  std::vector<Setting> settings;
};

/// Reads each `config` file, and joins repeated starts and failures. Throws InputError.
std::vector<Setting> gatherSettings(const std::vector<Setting>& typed);

/// `arguments` leaves out the program's name. Throws InputError.
CommandLine parseCommandLine(std::vector<std::string> arguments);

}  // namespace racer
