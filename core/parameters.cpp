#include "core/parameters.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/input_error.hpp"

namespace racer {
namespace {

double valueOf(const Parameter& parameter) {
  return std::visit([](auto* field) { return static_cast<double>(*field); }, parameter.field);
}

void checkRange(const Parameter& parameter, double value) {
  const auto [min, max] = parameter.range;
  if (value >= min && value <= max) return;
  const std::string unit = std::string(parameter.unit.empty() ? 0 : 1, ' ').append(parameter.unit);
  throw InputError(parameter.key + " is " + formatNumber(value) + ", outside its range of " +
                   formatNumber(min) + " to " + formatNumber(max) + unit +
                   "; the nearest valid value is " + formatNumber(value > max ? max : min));
}

double parseSwitch(const std::string& key, std::string_view text) {
  const std::string word = lowerCase(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return 1.0;
  if (word == "false" || word == "no" || word == "off" || word == "0") return 0.0;
  throw InputError(key + " must be true or false, not '" + std::string(text) + "'");
}

double parseNumber(const std::string& key, std::string_view text) {
  std::string word = lowerCase(text);
  if (word.starts_with('+')) word.erase(0, 1);
  if (word == ".inf") return kUnlimited;  // YAML's spelling
  double value = 0.0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || std::isnan(value)) {
    throw InputError(key + " must be a number such as 2 or 0.5, not '" + std::string(text) + "'");
  }
  return value;
}

}  // namespace

int parseChoice(const std::string& key, std::string_view text,
                std::span<const std::string_view> choices) {
  const auto found = std::ranges::find(choices, lowerCase(text));
  if (found != choices.end()) return static_cast<int>(found - choices.begin());
  std::string message = key + " must be ";
  for (const std::string_view choice : choices) {
    message.append(choice == choices.front() ? "" : choice == choices.back() ? " or " : ", ");
    message.append(choice);
  }
  throw InputError(message + ", not '" + std::string(text) + "'");
}

void Parameter::assign(std::string_view text) const {
  const double value = !choices.empty()                       ? parseChoice(key, text, choices)
                       : std::holds_alternative<bool*>(field) ? parseSwitch(key, text)
                                                              : parseNumber(key, text);
  checkRange(*this, value);
  if (std::holds_alternative<int*>(field) && value != std::round(value)) {
    throw InputError(key + " must be a whole number, not " + std::string(text) +
                     "; the nearest valid value is " + formatNumber(std::round(value)));
  }
  std::visit([value]<class T>(T* target) { *target = static_cast<T>(value); }, field);
}

void Parameter::check() const { checkRange(*this, valueOf(*this)); }

std::string Parameter::text() const {
  if (const auto* choice = std::get_if<std::uint8_t*>(&field))
    return std::string(choices[**choice]);
  if (const auto* flag = std::get_if<bool*>(&field)) return **flag ? "true" : "false";
  if (const auto* count = std::get_if<int*>(&field)) return std::to_string(**count);
  return formatNumber(valueOf(*this));
}

const Parameter& ParameterList::at(std::string_view key) const {
  return parameters_.at(std::ranges::find(parameters_, key, &Parameter::key) - parameters_.begin());
}

}  // namespace racer
