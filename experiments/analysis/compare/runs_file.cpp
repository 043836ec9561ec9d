#include "experiments/analysis/compare/runs_file.hpp"

#include <algorithm>

#include "core/input_error.hpp"
#include "experiments/fmt_join.hpp"
#include "experiments/outputs/xml_text.hpp"
#include "scenes/readers/input_file.hpp"
#include "sim/referee/mission_result.hpp"

namespace racer {
namespace {

/// As we, pandas, R and spreadsheets write a value that never occurred.
bool meansNever(const std::string& text) {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"", "null", "none", "na", "n/a", "#n/a", "nan", "inf", "never", "-"});
  return std::ranges::count(kWords, lowerCase(text)) > 0;
}

}  // namespace

std::string statusOf(const CsvFile& file, const CsvRow& row) {
  return lowerCase(file.text(row, "status"));
}

void requireColumn(const CsvFile& file, const std::string& column) {
  if (file.has(column)) return;
  throw InputError(fmt::format("{} has no column {}; its nearest is {}",
                               inQuotes(file.path.string()), inQuotes(column),
                               inQuotes(nearestChoice(column, file.columns))));
}

CsvFile readRuns(const std::filesystem::path& path) {
  const std::vector<std::string> statuses = {"complete",  "incomplete",  "timeout",
                                             "collision", "interrupted", "crashed"};
  std::error_code error;
  CsvFile file =
      readCsv(std::filesystem::is_directory(path, error) ? path / "runs.csv" : path, "seed");
  requireColumn(file, "status");
  if (file.rows.empty())
    throw InputError(inQuotes(path.string()) + " has no runs; finish its sweep");
  const auto named = std::ranges::count_if(file.columns, [](auto& name) { return !name.empty(); });
  for (const CsvRow& row : file.rows) {
    const std::string status = statusOf(file, row);
    // Some programs drop the empty fields that end a crashed run's row.
    if (std::ssize(row.fields) < named && status != "crashed") {
      file.fail(row, "the row has fewer values than the header; restore or remove it");
    }
    if (std::ranges::count(statuses, status) > 0) continue;
    file.fail(row, fmt::format("status is {}; it must be one of {}", inQuotes(status),
                               fmt::join(statuses, ", ")));
  }
  return file;
}

std::optional<double> coverageOf(const CsvFile& file, const CsvRow& row) {
  if (!file.has("coverage") || statusOf(file, row) == "crashed") return std::nullopt;
  const std::optional<double> value = file.number(row, "coverage");
  if (value && *value >= 0.0 && *value <= 1.0) return value;
  file.fail(row, fmt::format("coverage is {}; it must be a share from 0 to 1, such as 0.985",
                             inQuotes(file.text(row, "coverage"))));
}

Reach reachOfRun(const CsvFile& file, const CsvRow& row) {
  if (file.has(kTimeTo98)) {
    return meansNever(file.text(row, kTimeTo98)) ? Reach::kCensored : Reach::kReached;
  }
  if (!file.has("coverage")) return Reach::kUnknown;
  const bool reached = coverageOf(file, row).value_or(0.0) >= kExploredCoverage;
  return reached ? Reach::kReached : Reach::kCensored;
}

std::string columnOfMetric(const CsvFile& file, const CsvRow& row, const std::string& metric) {
  if (metric != kTimeTo98) return metric;
  const bool censored = reachOfRun(file, row) == Reach::kCensored;
  if (censored && file.has("mission_time_s")) return "mission_time_s";
  const bool stands_in = (censored || !file.has(kTimeTo98)) && file.has("exploration_time_s");
  return stands_in ? "exploration_time_s" : metric;
}

double positiveValue(const CsvFile& file, const CsvRow& row, const std::string& column) {
  requireColumn(file, column);
  const std::optional<double> value = file.number(row, column);
  if (value && *value > 0.0) return *value;
  file.fail(row, fmt::format("{} is {}; it must be a number above 0, such as 1234.5", column,
                             inQuotes(file.text(row, column))));
}

std::string noteOnOlderFile(const CsvFile& file) {
  if (file.has(kTimeTo98)) return "";
  return fmt::format("{} has no {}, so exploration_time_s stands in{}.\n",
                     printableText(inQuotes(file.path.string())), kTimeTo98,
                     file.has("coverage")
                         ? ", censored where coverage is under 98%"
                         : "; without coverage, a run that quit early looks quick");
}

}  // namespace racer
