#pragma once

#include <filesystem>

#include "experiments/run.hpp"

namespace racer {

/// Throws InputError if the folder holds any file that a run would write.
void refuseToOverwriteRun(const std::filesystem::path& folder);

/// Creates the folder. Throws InputError if a run could not be written there.
void prepareRunFolder(const std::filesystem::path& folder);

/// Writes every file of a recorded run. If that fails it throws std::runtime_error, and leaves an
/// earlier run as it was. A folder with a summary.json is always a whole run.
void writeRunFolder(const Run& run, const std::filesystem::path& folder);

}  // namespace racer
