#include "experiments/analysis/compare/compare.hpp"

#include <algorithm>
#include <cmath>

#include "core/input_error.hpp"
#include "experiments/analysis/compare/changes.hpp"
#include "experiments/analysis/compare/runs_file.hpp"
#include "experiments/fmt_join.hpp"
#include "experiments/outputs/xml_text.hpp"
#include "experiments/report/table.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

/// A run that falls short of 98% and loses this much coverage needs no test to be a failure.
constexpr double kSteepCoverageLoss = 0.02;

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

bool isNewlyCensored(const CsvFile& base, const CsvFile& changed, const RunPair& pair) {
  return reachOfRun(base, *pair.base) != Reach::kCensored &&
         reachOfRun(changed, *pair.changed) == Reach::kCensored;
}

/// A run that failed before fails anew if it now collides or crashes.
std::vector<std::string> newFailures(const CsvFile& base, const CsvFile& changed,
                                     const Pairing& pairing) {
  std::vector<std::string> failures;
  for (const RunPair& pair : pairing.pairs) {
    const std::string before = statusOf(base, *pair.base);
    const std::string after = statusOf(changed, *pair.changed);
    const std::optional<double> saw = coverageOf(base, *pair.base);
    const std::optional<double> sees = coverageOf(changed, *pair.changed);
    if (before != after && (before == "complete" || after == "collision" || after == "crashed")) {
      failures.push_back(fmt::format("{}: was {}, now {}", pair.description, before, after));
    } else if (saw && sees && *saw - *sees > kSteepCoverageLoss &&
               isNewlyCensored(base, changed, pair)) {
      failures.push_back(fmt::format("{}: coverage was {:.1f}%, now {:.1f}%", pair.description,
                                     100 * *saw, 100 * *sees));
    }
  }
  return failures;
}

std::string remarkOnTest(const PairedTest& test, const Aspect& aspect) {
  std::vector<std::string> remarks;
  if (test.worse()) remarks.emplace_back("WORSE");
  if (std::isnan(test.p_value)) {
    remarks.emplace_back(aspect.role == Aspect::Role::kBeside ? "not tested" : "too few pairs");
  }
  if (test.bounds > 0) remarks.push_back(fmt::format("{} censored", test.bounds));
  return fmt::format("{}", fmt::join(remarks, ", "));
}

Table testTable(const std::vector<PairedTest>& tests, const Pairing& pairing,
                std::span<const Aspect> aspects) {
  Table table = {
      "", "", "", {"metric", "cell", "pairs", "change_%", "ci95_low", "ci95_high", "p", ""}};
  for (const PairedTest& test : tests) {
    const Aspect& aspect = aspects[test.metric];
    const bool censored = aspect.role == Aspect::Role::kCensoredMetric;
    const bool has_change = test.measured > 0 && !(censored && test.log_ratios.mean < 0.0);
    const double direction = aspect.direction();
    const auto percent = [&](double log_ratio) {
      return numberEntry(has_change ? 100 * std::expm1(direction * log_ratio) + 0.0 : kUndefined,
                         1);
    };
    const auto [low, high] = confidenceOfMean(test.log_ratios);
    const std::string cell = test.cell ? pairing.cells[*test.cell] : "";
    table.rows.push_back({textEntry(aspect.column + (censored ? "(censored)" : "")),
                          textEntry(cell.empty() ? "all" : cell),
                          numberEntry(test.log_ratios.count), percent(test.log_ratios.mean),
                          percent(direction > 0 ? low : high), percent(direction > 0 ? high : low),
                          numberEntry(test.p_value, 4), textEntry(remarkOnTest(test, aspect))});
  }
  return table;
}

std::string pairingText(const CsvFile& base, const CsvFile& changed, const Pairing& pairing) {
  int failed = 0;
  int were_censored = 0;
  int are_censored = 0;
  for (const RunPair& pair : pairing.pairs) {
    failed += statusOf(changed, *pair.changed) != "complete" ? 1 : 0;
    were_censored += reachOfRun(base, *pair.base) == Reach::kCensored ? 1 : 0;
    are_censored += reachOfRun(changed, *pair.changed) == Reach::kCensored ? 1 : 0;
  }
  std::string text = fmt::format(
      "Paired runs: {}, of which {} fail now. Only in the base: {}. Only in the new file: {}.\n",
      pairing.pairs.size(), failed, pairing.missing.size(), pairing.added.size());
  if (were_censored + are_censored == 0) return text;
  return text + fmt::format(
                    "Censored, as they never reach 98%: {} in the base, {} now. Such a run counts "
                    "as no better than its partner.\n",
                    were_censored, are_censored);
}

/// "No worse" must rest on a test of a chosen metric, and on more than the bounds of censored runs.
void refuseEmptyVerdict(const CsvFile& base, const CsvFile& changed, const Pairing& pairing,
                        const std::vector<PairedTest>& tests, std::span<const Aspect> aspects,
                        const CompareOptions& options) {
  const bool tested = std::ranges::any_of(tests, [&](const PairedTest& test) {
    return !std::isnan(test.p_value) &&
           std::ranges::count(options.metrics, aspects[test.metric].column) > 0;
  });
  const auto lost = std::ranges::count_if(
      pairing.pairs, [&](const RunPair& pair) { return isNewlyCensored(base, changed, pair); });
  if (tested && std::ssize(pairing.pairs) - lost >= 2) return;
  throw InputError(fmt::format(
      "nothing could be tested: a test of {} needs two pairs of complete runs. Pairs: {}, of which "
      "{} no longer reach 98% coverage; sweep more seeds, or let the runs finish",
      fmt::join(options.metrics, " or "), pairing.pairs.size(), lost));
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

  const std::vector<Aspect> aspects = aspectsToCompare(base, changed, options);
  std::vector<TestRule> rules(aspects.size());
  std::ranges::transform(aspects, rules.begin(), &Aspect::rule);
  const std::vector<PairedTest> tests =
      testPairs(pairedChanges(base, changed, pairing, aspects), rules);
  const std::vector<std::string> failures = newFailures(base, changed, pairing);
  const auto worse_tests = std::ranges::count_if(tests, &PairedTest::worse);
  const bool worse = worse_tests > 0 || std::ssize(failures) > options.allowed_new_failures;
  if (!worse) refuseEmptyVerdict(base, changed, pairing, tests, aspects, options);

  std::string text = tests.empty() ? "No pair of complete runs, so no metric was tested.\n"
                                   : tableAsText(testTable(tests, pairing, aspects));
  text += '\n' + pairingText(base, changed, pairing);
  if (std::ranges::count(options.metrics, kTimeTo98) > 0) {
    text += noteOnOlderFile(base) + noteOnOlderFile(changed);
  }
  for (const std::string& failure : failures) {
    text += fmt::format("New failure: {}\n", printableText(failure));
  }
  text += fmt::format(
      "{}. Tests significantly beyond the tolerance of {:g}%: {}. New failures: {}.\n",
      worse ? "WORSE" : "No worse", 100 * options.tolerance, worse_tests, failures.size());
  return {worse, text};
}

}  // namespace racer
