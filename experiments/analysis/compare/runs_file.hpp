#pragma once

#include <cstdint>

#include "experiments/analysis/compare/csv_reader.hpp"

namespace racer {

// What a runs.csv says about a run, whichever version wrote it. All of these throw InputError.

inline constexpr std::string_view kTimeTo98 = "time_to_98_s";

/// Whether a run got to 98% coverage. A file with neither that time nor the coverage cannot tell.
enum class Reach : std::uint8_t { kReached, kCensored, kUnknown };

/// A sweep's folder stands for its runs.csv.
CsvFile readRuns(const std::filesystem::path& path);
void requireColumn(const CsvFile& file, const std::string& column);

/// In lower case.
std::string statusOf(const CsvFile& file, const CsvRow& row);
/// Empty if the file has no such column, or the run crashed.
std::optional<double> coverageOf(const CsvFile& file, const CsvRow& row);
Reach reachOfRun(const CsvFile& file, const CsvRow& row);

/// The column that holds a metric. For the time to 98%, that is the time at which a censored run
/// stopped, and `exploration_time_s` in a file of release 0.1.
std::string columnOfMetric(const CsvFile& file, const CsvRow& row, const std::string& metric);
double positiveValue(const CsvFile& file, const CsvRow& row, const std::string& column);

/// Says what stands in for the time to 98%. Empty if the file has it.
std::string noteOnOlderFile(const CsvFile& file);

}  // namespace racer
