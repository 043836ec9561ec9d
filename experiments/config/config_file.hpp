#pragma once

#include "experiments/config/run_config.hpp"

namespace racer {

/// The settings of a YAML file, in its order. Nested maps give dotted keys. Throws InputError.
std::vector<Setting> readConfigFile(const std::filesystem::path& path);

/// YAML with every value that decides the result, and none that does not.
std::string configText(RunConfig config);

}  // namespace racer
