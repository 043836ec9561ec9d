#include "experiments/analysis/compare/pairing.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "core/input_error.hpp"
#include "experiments/report/sweep_results.hpp"

namespace racer {
namespace {

using Values = std::vector<std::string>;

/// The summary's name for an option, then the name that the option has as an axis.
constexpr std::array<std::array<std::string_view, 2>, 2> kRepeatedColumns = {
    {{"comm_range_m", "comm_range"}, {"latency_s", "latency"}}};

bool isSeedColumn(std::string_view column) { return column == "seed" || column == "scene_seed"; }

/// The axes stand left of the seed. Options and parameters are known wherever they were moved to.
bool isSettingColumn(const CsvFile& file, const std::string& column) {
  constexpr auto kSettings = std::to_array<std::string_view>(
      {"scene", "method", "drones", "comm_range", "comm_range_m", "packet_loss", "latency",
       "latency_s", "box", "start", "up", "max_time"});
  if (column.empty() || isOutcomeColumn(column) || isSeedColumn(column)) return false;
  return std::ranges::find(kSettings, column) != kSettings.end() ||
         column.find('.') != std::string::npos ||
         std::ranges::find(file.columns, column) < std::ranges::find(file.columns, "seed");
}

/// One spelling for 10, 10.0 and 10,0. Whole numbers stay text, as a double cannot hold every seed.
std::string settingValue(const CsvFile& file, const CsvRow& row, const std::string& column) {
  const std::string text = lowerCase(file.text(row, column));
  if (column == "comm_range_m" && text.empty()) return "inf";
  if (!text.empty() && text.find_first_not_of("0123456789") == std::string::npos) {
    return text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
  }
  const std::optional<double> number = file.number(row, column);
  return number ? fmt::format("{:.15g}", *number) : text;
}

Values valuesOf(const CsvFile& file, const CsvRow& row, const Values& columns) {
  Values values;
  for (const std::string& column : columns) values.push_back(settingValue(file, row, column));
  return values;
}

Values joined(Values first, const Values& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::map<Values, const CsvRow*> indexRuns(const CsvFile& file, const Values& columns) {
  std::map<Values, const CsvRow*> index;
  for (const CsvRow& row : file.rows) {
    const auto [place, is_new] = index.emplace(valuesOf(file, row, columns), &row);
    if (is_new) continue;
    file.fail(row, fmt::format("the run with {} is on line {} too; remove one, or give both files "
                               "the axis that tells them apart",
                               describeSettings(columns, place->first), place->second->line));
  }
  return index;
}

/// Those worth naming: they vary, and repeat no other.
Values tellingColumns(const CsvFile& file, Values columns) {
  for (const auto& [summary_name, axis_name] : kRepeatedColumns) {
    if (std::ranges::count(columns, axis_name) > 0) std::erase(columns, summary_name);
  }
  std::erase_if(columns, [&](const std::string& column) {
    return std::ranges::all_of(file.rows, [&](const CsvRow& row) {
      return file.text(row, column) == file.text(file.rows.front(), column);
    });
  });
  return columns;
}

int numberOf(const Values& key, std::map<Values, int>& numbers) {
  return numbers.emplace(key, static_cast<int>(numbers.size())).first->second;
}

[[noreturn]] void throwNoPairs(const CsvFile& base, const CsvFile& changed, const Values& columns) {
  std::string cause = "sweep the same plan for both";
  for (const std::string& column : columns) {
    std::set<std::string> values;
    for (const CsvRow& row : base.rows) values.insert(settingValue(base, row, column));
    const bool shared = std::ranges::any_of(changed.rows, [&](const CsvRow& row) {
      return values.contains(settingValue(changed, row, column));
    });
    if (shared || column == "seed") continue;
    cause = fmt::format("they differ in {0}; if that is the change, add --ignore {0}", column);
  }
  throw InputError("the two files share no run with the same settings and seed; " + cause);
}

}  // namespace

Pairing pairRuns(const CsvFile& base, const CsvFile& changed, const Values& ignored) {
  Values settings;
  Values seeds;
  for (const std::string& column : base.columns) {
    if (!changed.has(column) || std::ranges::count(ignored, column) > 0) continue;
    if (isSeedColumn(column)) seeds.push_back(column);
    if (isSettingColumn(base, column) || isSettingColumn(changed, column))
      settings.push_back(column);
  }
  const Values key = joined(settings, seeds);
  const std::map<Values, const CsvRow*> base_runs = indexRuns(base, key);
  const std::map<Values, const CsvRow*> changed_runs = indexRuns(changed, key);
  const Values telling = tellingColumns(base, settings);
  const Values naming = joined(telling, seeds);

  Pairing pairing;
  std::map<Values, int> cells;
  std::map<Values, int> blocks;
  for (const CsvRow& row : base.rows) {
    std::string description = describeSettings(naming, valuesOf(base, row, naming));
    const auto partner = changed_runs.find(valuesOf(base, row, key));
    if (partner == changed_runs.end()) {
      pairing.missing.push_back(std::move(description));
      continue;
    }
    const int cell = numberOf(valuesOf(base, row, settings), cells);
    if (cells.size() > pairing.cells.size()) {
      pairing.cells.push_back(describeSettings(telling, valuesOf(base, row, telling)));
    }
    pairing.pairs.push_back({&row, partner->second, cell,
                             numberOf(valuesOf(base, row, seeds), blocks), std::move(description)});
  }
  if (pairing.pairs.empty()) throwNoPairs(base, changed, key);
  for (const auto& [values, row] : changed_runs) {
    if (base_runs.contains(values)) continue;
    pairing.added.push_back(fmt::format("line {} ({})", row->line, describeSettings(key, values)));
  }
  return pairing;
}

}  // namespace racer
