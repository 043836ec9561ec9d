#pragma once

#include <functional>
#include <optional>

#include "experiments/report/sweep_results.hpp"

namespace racer {

// What the tables and the figures both read from runs.

using CellRuns = std::vector<RunRecord>;
/// Empty to leave the run out.
using RunMeasure = std::function<std::optional<double>(const RunRecord&)>;

/// Stands for all kinds of message together.
inline constexpr std::string_view kAllMessages = "total";

/// For the notes of `exploration_time_s` and `path_length_m`.
inline constexpr std::string_view kFlattersQuitting =
    "A run that stops short of 98% counts up to its end, which flatters it.";

RunMeasure columnMeasure(std::string_view column, bool only_complete);
/// A run that has ended keeps its final coverage.
RunMeasure coverageAt(std::size_t second);
/// Of the mean call.
RunMeasure moduleMicroseconds(std::string_view module);
/// What the team sent of a kind of message, over the mission time.
RunMeasure kilobytesPerSecond(std::string_view kind);

/// kNever for a run that did not get there, or crashed. Release 0.1 stored no such time, but its
/// exploration time is that one wherever the coverage is 98%.
double timeTo98(const RunRecord& run);
std::vector<double> timesTo98(const CellRuns& runs);
int countCensored(const CellRuns& runs);

std::vector<double> sampleOf(const CellRuns& runs, const RunMeasure& measure);
int countComplete(const CellRuns& runs);
/// How many seconds have a coverage.
std::size_t longestCurve(const CellRuns& runs);

}  // namespace racer
