#include "experiments/analysis/compare/compare.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <cmath>

#include "core/input_error.hpp"
#include "experiments/analysis/compare/pairing.hpp"
#include "experiments/analysis/statistics/paired_tests.hpp"
#include "experiments/outputs/xml_text.hpp"
#include "experiments/report/table.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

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

/// The runs that a broken change fails to finish must not drop out of the verdict.
void refuseMissingRuns(const CsvFile& changed, const Pairing& pairing) {
  if (pairing.missing.empty()) return;
  const std::string fix = pairing.added.empty() ? "finish its sweep"
                                                : fmt::format("check its {}, which the base lacks",
                                                              pairing.added.front());
  throw InputError(fmt::format(
      "{} lacks {} of the base's runs, such as that with {}; {}, or add --allow-missing to compare "
      "the rest",
      inQuotes(changed.path.string()), pairing.missing.size(), pairing.missing.front(), fix));
}

/// 1 if more of the metric is worse, and -1 if less is.
double directionOf(std::string_view metric) {
  const bool more_is_better =
      metric == "coverage" || metric.starts_with("min_") || metric.ends_with("real_time_factor");
  return more_is_better ? -1.0 : 1.0;
}

double logOfMetric(const CsvFile& file, const CsvRow& row, const std::string& metric) {
  requireColumn(file, metric);
  const std::optional<double> value = file.number(row, metric);
  if (value && *value > 0.0) return std::log(*value);
  file.fail(row, fmt::format("{} is {}; it must be a number above 0, such as 1234.5", metric,
                             inQuotes(file.text(row, metric))));
}

/// Only pairs of complete runs have times and lengths that compare.
std::vector<PairedValue> pairedValues(const CsvFile& base, const CsvFile& changed,
                                      const Pairing& pairing,
                                      const std::vector<std::string>& metrics) {
  std::vector<PairedValue> values;
  for (const RunPair& pair : pairing.pairs) {
    if (statusOf(base, *pair.base) != "complete") continue;
    if (statusOf(changed, *pair.changed) != "complete") continue;
    for (int metric = 0; metric < std::ssize(metrics); ++metric) {
      const std::string& name = metrics[metric];
      if (base.text(*pair.base, name) == "0" && changed.text(*pair.changed, name) == "0") continue;
      const double before = logOfMetric(base, *pair.base, name);
      const double after = logOfMetric(changed, *pair.changed, name);
      values.push_back({metric, pair.cell, pair.block, directionOf(name) * (after - before)});
    }
  }
  return values;
}

/// A run that failed before fails anew if it now collides or crashes.
std::vector<std::string> newFailures(const CsvFile& base, const CsvFile& changed,
                                     const Pairing& pairing) {
  std::vector<std::string> failures;
  for (const RunPair& pair : pairing.pairs) {
    const std::string before = statusOf(base, *pair.base);
    const std::string after = statusOf(changed, *pair.changed);
    if (before == after) continue;
    if (before == "complete" || after == "collision" || after == "crashed") {
      failures.push_back(fmt::format("{}: was {}, now {}", pair.description, before, after));
    }
  }
  return failures;
}

Table testTable(const std::vector<PairedTest>& tests, const Pairing& pairing,
                const std::vector<std::string>& metrics) {
  Table table = {
      "", "", "", {"metric", "cell", "pairs", "change_%", "ci95_low", "ci95_high", "p", ""}};
  for (const PairedTest& test : tests) {
    const double direction = directionOf(metrics[test.metric]);
    const auto percent = [&](double log_ratio) {
      return numberEntry(100 * std::expm1(direction * log_ratio) + 0.0, 1);
    };
    const auto [low, high] = confidenceOfMean(test.log_ratios);
    const std::string cell = test.cell ? pairing.cells[*test.cell] : "";
    const std::string remark = std::isnan(test.p_value) ? "too few pairs" : "";
    table.rows.push_back({textEntry(metrics[test.metric]), textEntry(cell.empty() ? "all" : cell),
                          numberEntry(test.log_ratios.count), percent(test.log_ratios.mean),
                          percent(direction > 0 ? low : high), percent(direction > 0 ? high : low),
                          numberEntry(test.p_value, 4),
                          textEntry(test.worse() ? "WORSE" : remark)});
  }
  return table;
}

std::string pairingText(const CsvFile& changed, const Pairing& pairing) {
  const auto failed = std::ranges::count_if(pairing.pairs, [&](const RunPair& pair) {
    return statusOf(changed, *pair.changed) != "complete";
  });
  return fmt::format(
      "Paired runs: {}, of which {} fail now. Only in the base: {}. Only in the new file: {}.\n",
      pairing.pairs.size(), failed, pairing.missing.size(), pairing.added.size());
}

}  // namespace

Comparison compareRuns(const std::filesystem::path& base_path,
                       const std::filesystem::path& changed_path, CompareOptions options) {
  const CsvFile base = readRuns(base_path);
  const CsvFile changed = readRuns(changed_path);
  for (auto* names : {&options.metrics, &options.ignored}) {
    std::ranges::transform(*names, names->begin(), columnName);
  }
  for (const std::string& column : options.ignored) requireColumn(base, column);
  const Pairing pairing = pairRuns(base, changed, options.ignored);
  if (!options.allow_missing) refuseMissingRuns(changed, pairing);

  const std::vector<PairedTest> tests =
      testPairs(pairedValues(base, changed, pairing, options.metrics), options.tolerance);
  const std::vector<std::string> failures = newFailures(base, changed, pairing);
  const auto worse_tests = std::ranges::count_if(tests, &PairedTest::worse);
  const bool worse = worse_tests > 0 || std::ssize(failures) > options.allowed_new_failures;

  std::string text = tests.empty() ? "No pair of complete runs, so no metric was tested.\n"
                                   : tableAsText(testTable(tests, pairing, options.metrics));
  text += '\n' + pairingText(changed, pairing);
  for (const std::string& failure : failures) {
    text += fmt::format("New failure: {}\n", printableText(failure));
  }
  text += fmt::format(
      "{}. Tests significantly beyond the tolerance of {:g}%: {}. New failures: {}.\n",
      worse ? "WORSE" : "No worse", 100 * options.tolerance, worse_tests, failures.size());
  return {worse, text};
}

}  // namespace racer
