#include "experiments/report/table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/input_error.hpp"
#include "experiments/fmt_join.hpp"
#include "experiments/outputs/xml_text.hpp"
#include "experiments/report/escapes.hpp"

namespace racer {
namespace {

using TextRow = std::vector<std::string>;

/// The header, then the rows.
std::vector<TextRow> escapedRows(const Table& table, std::string (*escape)(std::string_view),
                                 std::string Entry::*form = &Entry::shown) {
  std::vector<TextRow> rows(1);
  for (const std::string& column : table.columns) rows.back().push_back(escape(column));
  for (const std::vector<Entry>& entries : table.rows) {
    TextRow& row = rows.emplace_back();
    for (const Entry& entry : entries) {
      row.push_back(entry.is_number ? entry.*form : escape(entry.*form));
    }
  }
  return rows;
}

bool holdsNumbers(const Table& table, std::size_t column) {
  return !table.rows.empty() && table.rows.front()[column].is_number;
}

bool isBlank(const Table& table, std::size_t column) {
  return std::ranges::all_of(table.rows,
                             [&](const auto& row) { return row[column].shown.empty(); });
}

std::vector<TextRow> aligned(const Table& table, std::vector<TextRow> rows) {
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    std::size_t width = 3;
    for (const TextRow& row : rows) width = std::max(width, row[column].size());
    const bool to_right = holdsNumbers(table, column);
    for (TextRow& row : rows) {
      std::string& text = row[column];
      text.insert(to_right ? 0 : text.size(), width - text.size(), ' ');
    }
  }
  return rows;
}

}  // namespace

Entry textEntry(const std::string& text) { return {text, text}; }

Entry numberEntry(double value, int decimals) {
  if (std::isnan(value)) return {"-", "", true};
  if (std::isinf(value)) return {"never", "inf", true};
  return {fmt::format("{:.{}f}", value, decimals), fmt::format("{:.10g}", value), true};
}

std::string tableAsCsv(const Table& table) {
  std::string text;
  for (const TextRow& row : escapedRows(table, escapedForCsv, &Entry::exact)) {
    text += fmt::format("{}\n", fmt::join(row, ","));
  }
  return text;
}

std::string tableAsMarkdown(const Table& table) {
  std::vector<TextRow> rows = aligned(table, escapedRows(table, escapedForMarkdown));
  TextRow rule;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    rule.emplace_back(rows.front()[column].size(), '-');
    if (holdsNumbers(table, column)) rule.back().back() = ':';
  }
  rows.insert(rows.begin() + 1, rule);
  std::string text = fmt::format("**{}.** {}\n\n", table.title, table.note);
  for (const TextRow& row : rows) text += fmt::format("| {} |\n", fmt::join(row, " | "));
  return text;
}

std::string tableAsLatex(const Table& table) {
  std::string text = fmt::format("% {}. {}\n\\begin{{tabular}}{{", table.title, table.note);
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    text += holdsNumbers(table, column) ? 'r' : 'l';
  }
  text += "}\n\\hline\n";
  const std::vector<TextRow> rows = escapedRows(table, escapedForLatex);
  for (const TextRow& row : rows) {
    text += fmt::format("{} \\\\\n", fmt::join(row, " & "));
    if (&row == &rows.front() || &row == &rows.back()) text += "\\hline\n";
  }
  return text + "\\end{tabular}\n";
}

std::string tableAsHtml(const Table& table) {
  std::string text = fmt::format("<h2 id=\"{}\">{}</h2>\n<p>{}</p>\n", table.name,
                                 escapedForXml(table.title), escapedForXml(table.note));
  if (table.rows.empty()) return text + "<p>None.</p>\n";
  text += "<div class=\"table\"><table>\n";
  const std::vector<TextRow> rows = escapedRows(table, escapedForXml);
  std::vector<std::size_t> filled_columns;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    if (!isBlank(table, column)) filled_columns.push_back(column);
  }
  for (const TextRow& row : rows) {
    text += "<tr>";
    for (const std::size_t column : filled_columns) {
      const bool is_command = table.columns[column] == "command" && &row != &rows.front();
      text += fmt::format("<{0}{1}>{2}</{0}>", &row == &rows.front() ? "th" : "td",
                          holdsNumbers(table, column) ? " class=\"number\""
                          : is_command                ? " class=\"command\""
                                                      : "",
                          row[column]);
    }
    text += "</tr>\n";
  }
  return text + "</table></div>\n";
}

std::string tableAsText(const Table& table) {
  std::string text;
  for (const TextRow& row : aligned(table, escapedRows(table, printableText))) {
    const std::string line = fmt::format("{}", fmt::join(row, "  "));
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::optional<double> numberIn(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0.0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool whole = error == std::errc() && end == text.data() + text.size();
  return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

}  // namespace racer
