#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace racer {

/// One value of a table.
struct Entry {
  /// For people.
  std::string shown;
  /// For CSV.
  std::string exact;
  bool is_number = false;
};

Entry textEntry(const std::string& text);
/// An undefined value shows as a dash, and is empty in CSV. An infinite one is a censored time.
Entry numberEntry(double value, int decimals = 0);

struct Table {
  /// The stem of its files.
  std::string name;
  std::string title;
  /// Which runs it covers, and how.
  std::string note;
  std::vector<std::string> columns;
  std::vector<std::vector<Entry>> rows{};
};

std::string tableAsCsv(const Table& table);
std::string tableAsMarkdown(const Table& table);
/// A `tabular` that needs no package.
std::string tableAsLatex(const Table& table);
std::string tableAsHtml(const Table& table);
/// Aligned for a terminal.
std::string tableAsText(const Table& table);

/// Empty unless the whole text is a finite number.
std::optional<double> numberIn(std::string_view text);

}  // namespace racer
