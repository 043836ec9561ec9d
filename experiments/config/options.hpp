#pragma once

#include <span>
#include <string_view>

#include "experiments/config/run_config.hpp"

namespace racer {

/// A long option, which is also a key of config files and of --set.
struct Option {
  std::string_view name;
  /// Empty for a flag.
  std::string_view value_name;
  std::string_view meaning;
  std::string_view default_text;
  /// Null if the option is another name for `parameter`. Throws InputError.
  void (*apply)(const Setting&, RunConfig&) = nullptr;
  std::string_view parameter{};
};

/// Separates the starts in the value of one `start` setting.
inline constexpr char kStartSeparator = ';';

std::span<const Option> options();
/// Ignores letter case, and takes `_` for `-`. Null if there is no such option.
const Option* findOption(std::string_view key);
/// Null if no option is another name for the parameter.
const Option* optionFor(const Parameter& parameter);

/// Numbers joined by commas. Throws InputError, saying that `key` must be `form`.
std::vector<double> parseNumbers(const std::string& key, std::string_view text, std::size_t fewest,
                                 std::size_t most, std::string_view form);

std::vector<std::string_view> split(std::string_view text, char separator);

/// Without the white space at both ends.
std::string_view trimmed(std::string_view text);

}  // namespace racer
