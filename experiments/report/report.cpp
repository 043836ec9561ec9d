#include "experiments/report/report.hpp"

#include <spdlog/fmt/fmt.h>

#include <map>
#include <sstream>

#include "experiments/outputs/web_files.hpp"
#include "experiments/outputs/xml_text.hpp"
#include "experiments/report/atomic_file.hpp"
#include "experiments/report/cell_tables.hpp"
#include "experiments/report/figures.hpp"
#include "experiments/report/paired_differences.hpp"
#include "experiments/report/ranking.hpp"
#include "experiments/report/run_tables.hpp"

namespace racer {
namespace {

constexpr int kFailuresOnTerminal = 10;
/// The ranking, the paired differences and the failed runs come before the figures.
constexpr std::size_t kSummaryTables = 3;

/// What a reader must know beyond the tally. Empty, or sentences that each begin with a space.
std::string caveatsOf(const SweepResults& results) {
  std::map<std::string, int> runs_by_code;
  bool lacks_time = false;
  for (const std::vector<RunRecord>& runs : results.runs) {
    for (const RunRecord& run : runs) {
      std::istringstream codes(run.text("warnings"));
      for (std::string code; codes >> code;) ++runs_by_code[code];
      lacks_time = lacks_time || (!run.crashed() && !run.has("time_to_98_s"));
    }
  }
  std::string text;
  for (const auto& [code, runs] : runs_by_code) {
    text += fmt::format(" Runs with the warning {}: {}.", code, runs);
  }
  if (lacks_time) {
    text +=
        " These runs store no time_to_98_s, so exploration_time_s stands in, censored where "
        "coverage is under 98%.";
  }
  return text;
}

std::string tallyOf(const SweepResults& results) {
  int complete = 0;
  int failed = 0;
  int missing = 0;
  int not_applicable = 0;
  for (std::size_t cell = 0; cell < results.runs.size(); ++cell) {
    for (const RunRecord& run : results.runs[cell]) ++(run.complete() ? complete : failed);
    missing += results.missing(cell);
    not_applicable += results.manifest.cells[cell].not_applicable.empty() ? 0 : 1;
  }
  std::string text = fmt::format("Runs: {} complete, {} failed", complete, failed);
  if (missing > 0) text += fmt::format(", {} not run yet", missing);
  if (not_applicable > 0) text += fmt::format(". Cells not applicable: {}", not_applicable);
  return text + '.' + caveatsOf(results);
}

std::vector<Table> reportTables(const SweepResults& results) {
  std::vector<Table> tables = {rankingTable(results),    pairedDifferencesTable(results),
                               failedRunsTable(results), timeTo98Table(results),
                               successTable(results),    overviewTable(results)};
  std::ranges::move(metricTables(results), std::back_inserter(tables));
  tables.push_back(progressTable(results));
  tables.push_back(moduleTimesTable(results));
  tables.push_back(bandwidthTable(results));
  return tables;
}

std::string tablesAsHtml(std::span<const Table> tables) {
  std::string html;
  for (const Table& table : tables) html += tableAsHtml(table);
  return html;
}

std::string figuresAsHtml(const std::vector<Figure>& figures) {
  std::string html;
  for (const Figure& figure : figures) {
    if (figure.svg.empty()) continue;
    html += fmt::format(
        "<figure data-name=\"{}\">\n<figcaption><h2>{}</h2><p>{}</p></figcaption>\n{}</figure>\n",
        figure.name, escapedForXml(figure.title), escapedForXml(figure.note), figure.svg);
  }
  return html;
}

std::string reportPage(const SweepResults& results, std::span<const Table> tables,
                       const std::vector<Figure>& figures) {
  const Manifest& manifest = results.manifest;
  const std::string origin =
      fmt::format("Flown by racer_sim {}, build {}. Seeds for each cell: {}.", manifest.version,
                  manifest.program, manifest.seeds.size());
  return filledPage("report/report.html", {{"title", escapedForXml(manifest.title)},
                                           {"tally", escapedForXml(tallyOf(results))},
                                           {"origin", escapedForXml(origin)},
                                           {"summary", tablesAsHtml(tables.first(kSummaryTables))},
                                           {"figures", figuresAsHtml(figures)},
                                           {"tables", tablesAsHtml(tables.subspan(kSummaryTables))},
                                           {"runs", tableAsHtml(runListTable(results))}});
}

/// A figure that has lost its data must not outlive it.
void writeFigures(const std::vector<Figure>& figures, const std::filesystem::path& folder) {
  for (const Figure& figure : figures) {
    const std::filesystem::path path = folder / (figure.name + ".svg");
    if (figure.svg.empty()) {
      std::error_code absent;
      std::filesystem::remove(path, absent);
    } else {
      writeAtomically(path, figure.svg);
    }
  }
}

}  // namespace

void writeReport(const SweepResults& results, const std::filesystem::path& folder) {
  writeAtomically(folder / "runs.csv", tableAsCsv(allValuesTable(results)));
  const std::vector<Table> tables = reportTables(results);
  const auto path_of = [&](const Table& table, const char* extension) {
    return folder / "tables" / (table.name + extension);
  };
  for (const Table& table : tables) {
    writeAtomically(path_of(table, ".csv"), tableAsCsv(table));
    writeAtomically(path_of(table, ".md"), tableAsMarkdown(table));
    writeAtomically(path_of(table, ".tex"), tableAsLatex(table));
  }
  const Table curves = progressCurvesTable(results);
  writeAtomically(path_of(curves, ".csv"), tableAsCsv(curves));
  const std::vector<Figure> figures = reportFigures(results);
  writeFigures(figures, folder / "figures");
  writeAtomically(folder / "report.html", reportPage(results, tables, figures));
}

std::string reportText(const SweepResults& results) {
  std::string text =
      "Medians. A censored run never reached 98% coverage, and counts as the slowest.\n" +
      tableAsText(rankingTable(results)) + '\n';
  if (const Table differences = pairedDifferencesTable(results); !differences.rows.empty()) {
    text += "Mean differences between runs with the same seed, with 95% intervals.\n" +
            tableAsText(differences) + '\n';
  }
  text += printableText(tallyOf(results)) + '\n';
  int failures = 0;
  for (std::size_t cell = 0; cell < results.runs.size(); ++cell) {
    for (const RunRecord& run : results.runs[cell]) {
      if (run.complete() || ++failures > kFailuresOnTerminal) continue;
      text += fmt::format("  {}: {}\n", printableText(run.text("status")),
                          printableText(repeatCommand(results.manifest.cells[cell], run.seed)));
    }
  }
  if (failures > kFailuresOnTerminal) {
    text += fmt::format("  and {} more in the report\n", failures - kFailuresOnTerminal);
  }
  return text;
}

}  // namespace racer
