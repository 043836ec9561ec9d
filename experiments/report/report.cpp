#include "experiments/report/report.hpp"

#include <spdlog/fmt/fmt.h>

#include "experiments/outputs/xml_text.hpp"
#include "experiments/report/atomic_file.hpp"
#include "experiments/report/cell_tables.hpp"
#include "experiments/report/run_tables.hpp"

namespace racer {
namespace {

constexpr int kFailuresOnTerminal = 10;

constexpr std::string_view kPageHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 80rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin: 2rem 0 0; font-size: 1.15rem; }
p { margin: .3rem 0 .6rem; }
.table { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .7rem; border-bottom: 1px solid #8884; text-align: left; white-space: pre; }
.number { text-align: right; }
.command { font-family: monospace; user-select: all; }
</style>
)";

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
  return text + '.';
}

std::vector<Table> reportTables(const SweepResults& results) {
  std::vector<Table> tables = {overviewTable(results), failedRunsTable(results),
                               successTable(results)};
  std::ranges::move(metricTables(results), std::back_inserter(tables));
  tables.push_back(progressTable(results));
  tables.push_back(moduleTimesTable(results));
  tables.push_back(bandwidthTable(results));
  return tables;
}

std::string reportPage(const SweepResults& results, const std::vector<Table>& tables) {
  const Manifest& manifest = results.manifest;
  std::string page = fmt::format(
      "{0}<title>{1}</title>\n<h1>{1}</h1>\n<p><strong>{2}</strong></p>\n"
      "<p>Flown by racer_sim {3}, build {4}. Seeds for each cell: {5}.</p>\n",
      kPageHead, escapedForXml(manifest.title), tallyOf(results), escapedForXml(manifest.version),
      escapedForXml(manifest.program), manifest.seeds.size());
  for (const Table& table : tables) page += tableAsHtml(table);
  return page + tableAsHtml(runListTable(results)) + "</html>\n";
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
  writeAtomically(folder / "report.html", reportPage(results, tables));
}

std::string reportText(const SweepResults& results) {
  std::string text = tableAsText(overviewTable(results)) + '\n' + tallyOf(results) + '\n';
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
