#pragma once

#include <filesystem>

#include "experiments/report/sweep_results.hpp"

namespace racer {

/// Writes runs.csv, report.html and the folders of tables and figures. Throws std::runtime_error.
void writeReport(const SweepResults& results, const std::filesystem::path& folder);

/// The ranking, the paired differences, the tally and the first failed runs, for a terminal.
std::string reportText(const SweepResults& results);

}  // namespace racer
