#pragma once

#include <optional>

#include "experiments/report/sweep_results.hpp"

namespace racer {

/// A sweep's cells by the values of one axis, and by those of all the others together.
struct CellLayout {
  /// The values of the chosen axis.
  std::vector<std::string> values;
  /// Such as "scene office, drones 4". There is one, with no name, if no other axis exists.
  std::vector<std::string> groups;
  /// By group, then by value.
  std::vector<std::vector<std::optional<std::size_t>>> cells;
  /// False if there were too many values or groups for a figure, and only the first are here.
  bool is_whole = true;
};

/// An index past the axes puts every cell in a group of its own.
CellLayout layOutCells(const Manifest& manifest, std::size_t axis);

/// The axis of that name, if it has several values.
std::optional<std::size_t> varyingAxis(const Manifest& manifest, std::string_view name);
/// The axis that a figure compares side by side: the method, or else the last that varies.
std::size_t comparedAxis(const Manifest& manifest);

/// Every set of cells that differ in the compared axis alone, however many there are.
std::vector<std::vector<std::size_t>> rivalCells(const Manifest& manifest);

/// Throws InputError if the manifest's `against` is no value of the compared axis.
void checkAgainst(const Manifest& manifest);
/// The value that the others are paired with: `against`, or else racer, or else the first. The
/// manifest must have an axis.
std::string againstLabel(const Manifest& manifest);

}  // namespace racer
