#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace racer {

struct CsvRow {
  int line = 0;
  std::vector<std::string> fields;
};

struct CsvFile {
  std::filesystem::path path;
  char delimiter = ',';
  /// In lower case, with `_` for `-` and spaces.
  std::vector<std::string> columns{};
  /// Those below the header, without blank ones. A row may be shorter than the header.
  std::vector<CsvRow> rows{};

  /// Empty if the row or the file lacks the column.
  [[nodiscard]] std::string text(const CsvRow& row, std::string_view column) const;
  /// Takes a decimal comma too, unless it could as well separate thousands.
  [[nodiscard]] std::optional<double> number(const CsvRow& row, std::string_view column) const;
  [[nodiscard]] bool has(std::string_view column) const;
  /// Throws InputError with the row's line.
  [[noreturn]] void fail(const CsvRow& row, const std::string& message) const;
};

std::string columnName(std::string_view text);

/// Reads a table as programs and spreadsheets save it: with commas, semicolons, tabs or bars, any
/// line ends, and titles above it. The header is the first row that has the column `landmark`.
/// Throws InputError.
CsvFile readCsv(const std::filesystem::path& path, std::string_view landmark);

}  // namespace racer
