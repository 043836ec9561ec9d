#include "experiments/analysis/compare/csv_reader.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "core/input_error.hpp"
#include "experiments/report/escapes.hpp"
#include "experiments/report/table.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

constexpr std::uintmax_t kMaxCsvMebibytes = 512;
constexpr std::ptrdiff_t kMaxCsvFields = 30'000'000;
constexpr std::size_t kMaxCsvColumns = 5000;

/// Also drops no-break spaces, the byte-order marks of joined files, and DOS's closing Ctrl-Z.
std::string_view withoutPadding(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view pad : {" ", "\t", "\x1A", "\xC2\xA0", "\xEF\xBB\xBF"}) {
      if (text.starts_with(pad)) text.remove_prefix(pad.size());
      if (text.ends_with(pad)) text.remove_suffix(pad.size());
    }
  }
  return text;
}

class CsvScanner {
 public:
  CsvScanner(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] bool insideQuotes() const { return quoted_; }

  CsvRow nextRow() {
    CsvRow row{line_, {""}};
    while (!rest_.empty()) {
      const char letter = take();
      std::string& field = row.fields.back();
      if (letter == '"' && quoted_ && rest_.starts_with('"')) {
        field += take();
      } else if (letter == '"' && (quoted_ || withoutPadding(field).empty())) {
        quoted_ = !quoted_;
      } else if (letter == '\n' && !quoted_) {
        break;
      } else if (letter == delimiter_ && !quoted_) {
        row.fields.emplace_back();
      } else {
        field += letter;
      }
    }
    for (std::string& field : row.fields) {
      field = std::string(withoutFormulaGuard(withoutPadding(field)));
    }
    return row;
  }

 private:
  /// Every kind of line end comes out as LF.
  char take() {
    if (rest_.starts_with("\r\n")) rest_.remove_prefix(1);
    const char letter = rest_.front() == '\r' ? '\n' : rest_.front();
    rest_.remove_prefix(1);
    if (letter == '\n') ++line_;
    return letter;
  }

  std::string_view rest_;
  char delimiter_;
  int line_ = 1;
  bool quoted_ = false;
};

std::vector<std::string> asColumnNames(const CsvRow& row) {
  std::vector<std::string> names(row.fields.size());
  std::ranges::transform(row.fields, names.begin(), columnName);
  return names;
}

bool isBlankFrom(const CsvRow& row, std::size_t first) {
  const auto start = row.fields.begin() + std::ptrdiff_t(std::min(first, row.fields.size()));
  return std::all_of(start, row.fields.end(),
                     [](const std::string& field) { return field.empty(); });
}

void checkHeader(const CsvFile& file, const CsvRow& header) {
  if (file.columns.size() > kMaxCsvColumns) {
    file.fail(header, fmt::format("there are more than {} columns; remove some", kMaxCsvColumns));
  }
  for (const std::string& column : file.columns) {
    if (column.empty() || std::ranges::count(file.columns, column) == 1) continue;
    file.fail(header, "two columns are named " + inQuotes(column) + "; remove one");
  }
}

void readBody(CsvScanner& scanner, CsvFile& file) {
  while (!scanner.done()) {
    CsvRow row = scanner.nextRow();
    if (scanner.insideQuotes()) file.fail(row, "a quote is never closed; is the file cut short?");
    const bool is_comment = row.fields.front().starts_with('#') && isBlankFrom(row, 1);
    // Files that were joined repeat their header.
    if (isBlankFrom(row, 0) || is_comment || asColumnNames(row) == file.columns) continue;
    if (!isBlankFrom(row, file.columns.size())) {
      file.fail(row, "the row has more values than the header; quote those that hold a delimiter");
    }
    file.rows.push_back(std::move(row));
  }
}

}  // namespace

std::string CsvFile::text(const CsvRow& row, std::string_view column) const {
  const std::size_t index = std::ranges::find(columns, column) - columns.begin();
  return index < std::min(columns.size(), row.fields.size()) ? row.fields[index] : "";
}

std::optional<double> CsvFile::number(const CsvRow& row, std::string_view column) const {
  std::string value = text(row, column);
  const std::size_t comma = value.find(',');
  if (comma != std::string::npos && (delimiter == ';' || value.size() - comma != 4)) {
    value[comma] = '.';
  }
  return numberIn(value);
}

bool CsvFile::has(std::string_view column) const {
  return std::ranges::find(columns, column) != columns.end();
}

void CsvFile::fail(const CsvRow& row, const std::string& message) const {
  throw InputError(fmt::format("{}, line {}: {}", path.string(), row.line, message));
}

std::string columnName(std::string_view text) {
  std::string name = lowerCase(text);
  std::ranges::replace(name, '-', '_');
  std::ranges::replace(name, ' ', '_');
  return name;
}

CsvFile readCsv(const std::filesystem::path& path, std::string_view landmark) {
  const std::string text = readInputFile(path, kMaxCsvMebibytes);
  const auto may_end_field = [](char letter) {
    return letter == ',' || letter == ';' || letter == '\t' || letter == '|' || letter == '\n' ||
           letter == '\r';
  };
  if (std::ranges::count_if(text, may_end_field) > kMaxCsvFields) {
    throw InputError(fmt::format("{} has more than the limit of {} values; split it",
                                 inQuotes(path.string()), kMaxCsvFields));
  }
  for (const char delimiter : {',', ';', '\t', '|'}) {
    for (CsvScanner scanner(text, delimiter); !scanner.done();) {
      const CsvRow header = scanner.nextRow();
      CsvFile file{path, delimiter, asColumnNames(header)};
      if (!file.has(landmark)) continue;
      checkHeader(file, header);
      readBody(scanner, file);
      return file;
    }
  }
  throw InputError(fmt::format("{} has no header with a column '{}'; name the runs.csv of a sweep",
                               inQuotes(path.string()), landmark));
}

}  // namespace racer
