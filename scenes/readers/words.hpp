#pragma once

#include <algorithm>
#include <charconv>
#include <limits>
#include <optional>
#include <string_view>

namespace racer {

/// Removes the next word from `text`, with the white space before it. Empty at the end.
inline std::string_view takeWord(std::string_view& text) {
  const auto is_space = [](unsigned char letter) { return letter <= ' '; };
  const auto* first = std::ranges::find_if_not(text, is_space);
  const auto* last = std::find_if(first, text.end(), is_space);
  text = {last, text.end()};
  return {first, last};
}

/// Removes a line from `text`. `carriage_return_ends_it` suits a file with no line feeds.
inline std::string_view takeLine(std::string_view& text, bool carriage_return_ends_it = false) {
  const std::size_t end = std::min(text.find(carriage_return_ends_it ? '\r' : '\n'), text.size());
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return line;
}

inline bool linesEndInCarriageReturns(std::string_view text) {
  const std::size_t end = text.find_first_of("\r\n");
  return end < text.size() && text[end] == '\r' && !text.substr(end).starts_with("\r\n");
}

/// Empty unless the whole word is a number.
template <class Number>
std::optional<Number> wordAs(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

/// The same, but the 1.#QNAN and 1.#INF of old Windows programs are NaN.
inline std::optional<double> wordAsCoordinate(std::string_view word) {
  const std::optional<double> value = wordAs<double>(word);
  return !value && word.find("1.#") <= 1 ? std::numeric_limits<double>::quiet_NaN() : value;
}

}  // namespace racer
