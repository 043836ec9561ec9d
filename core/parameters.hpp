#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace racer {

inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

/// Both ends are allowed.
struct Range {
  double min = 0.0;
  double max = 0.0;
};

/// One field of a module's parameter struct.
struct Parameter {
  std::string key;
  std::variant<double*, int*, bool*, std::uint8_t*> field;
  std::string_view unit;
  Range range;
  std::string_view meaning;
  /// Another whole key that sets it. Files are written with `key`.
  std::string_view alias{};
  /// For an enumeration: the word for each value.
  std::span<const std::string_view> choices{};

  /// Parses and stores `text`. Throws InputError if it is malformed or out of range.
  void assign(std::string_view text) const;
  /// Throws InputError if the value is out of range.
  void check() const;
  [[nodiscard]] std::string text() const;
};

/// Collects what a struct's `declare(ParameterList&)` states. Checks, config files, `--set` and
/// the reference all come from this one list. It points into the struct, which must outlive it.
class ParameterList {
 public:
  template <class T>
  void add(std::string_view name, T& field, std::string_view unit, Range range,
           std::string_view meaning) {
    parameters_.push_back({prefix_ + std::string(name), &field, unit, range, meaning});
  }
  void add(std::string_view name, bool& field, std::string_view meaning) {
    add(name, field, "", {0, 1}, meaning);
  }
  /// `choices` name the values from 0 up, and must outlive the list.
  template <class Enum>
  void add(std::string_view name, Enum& field, std::span<const std::string_view> choices,
           std::string_view meaning) {
    static_assert(std::is_same_v<std::underlying_type_t<Enum>, std::uint8_t>);
    add(name, reinterpret_cast<std::uint8_t&>(field), "",
        {0, static_cast<double>(choices.size() - 1)}, meaning);
    parameters_.back().choices = choices;
  }
  /// Gives the parameter that was added last a second key.
  void alias(std::string_view key) { parameters_.back().alias = key; }
  /// Declares a module's parameters as `name.<key>`.
  template <class Params>
  void group(std::string_view name, Params& params) {
    const std::size_t outer_length = prefix_.size();
    prefix_.append(name).push_back('.');
    params.declare(*this);
    prefix_.resize(outer_length);
  }

  [[nodiscard]] const std::vector<Parameter>& all() const { return parameters_; }
  /// Throws std::out_of_range if none has this key.
  [[nodiscard]] const Parameter& at(std::string_view key) const;

 private:
  std::string prefix_;
  std::vector<Parameter> parameters_;
};

/// For constructors: returns `params`, or throws InputError for a value out of range.
template <class Params>
Params checked(Params params) {
  ParameterList list;
  params.declare(list);
  for (const Parameter& parameter : list.all()) parameter.check();
  return params;
}

/// The place of `text`, in any case, among `choices`. Throws InputError, which names `key`.
int parseChoice(const std::string& key, std::string_view text,
                std::span<const std::string_view> choices);

}  // namespace racer
