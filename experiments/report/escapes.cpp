#include "experiments/report/escapes.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "experiments/outputs/xml_text.hpp"
#include "experiments/report/table.hpp"

namespace racer {
namespace {

bool isAnyOf(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

bool isAlphanumeric(char letter) { return std::isalnum(static_cast<unsigned char>(letter)) != 0; }

bool looksLikeFormula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first != std::string_view::npos && isAnyOf(text[first], "=+-@") && !numberIn(text);
}

std::string latexOf(char letter) {
  if (isAnyOf(letter, "#$%&_{}")) return {'\\', letter};
  // These would join a ligature, or the line break before them.
  if (isAnyOf(letter, "-[]*")) return {'{', letter, '}'};
  switch (letter) {
    case '\\':
      return "\\textbackslash{}";
    case '~':
      return "\\textasciitilde{}";
    case '^':
      return "\\textasciicircum{}";
    case '<':
      return "\\textless{}";
    case '>':
      return "\\textgreater{}";
    case '|':
      return "\\textbar{}";
    case '\'':
      return "\\textquotesingle{}";
    case '`':
      return "\\textasciigrave{}";
    case '"':
      return "\\texttt{\"}";
    default:
      return {letter};
  }
}

}  // namespace

std::string escapedForCsv(std::string_view text) {
  std::string plain = printableText(text);
  if (looksLikeFormula(plain)) plain.insert(0, 1, '\'');
  if (plain.find_first_of(",;\"") == std::string::npos) return plain;
  std::string quoted = "\"";
  for (const char letter : plain) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string_view withoutFormulaGuard(std::string_view text) {
  return text.starts_with('\'') && looksLikeFormula(text.substr(1)) ? text.substr(1) : text;
}

std::string escapedForMarkdown(std::string_view text) {
  std::string escaped;
  for (const char letter : printableText(text)) {
    if (isAnyOf(letter, "\\`*_[]<>|&~$")) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string escapedForLatex(std::string_view text) {
  std::string escaped;
  for (const char letter : printableText(text)) escaped += latexOf(letter);
  return escaped;
}

std::string escapedForShell(std::string_view text) {
  const auto is_plain = [](char letter) {
    return isAlphanumeric(letter) || isAnyOf(letter, "+,-./:=@_");
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  // A page cannot show control codes or broken UTF-8, so those are spelled out.
  const bool printable = printableText(text) == text;
  std::string word = printable ? "'" : "$'";
  for (const char letter : text) {
    if (printable || is_plain(letter)) {
      word += letter == '\'' ? std::string("'\\''") : std::string{letter};
    } else {
      word += fmt::format("\\{:03o}", static_cast<unsigned char>(letter));
    }
  }
  return word + '\'';
}

}  // namespace racer
