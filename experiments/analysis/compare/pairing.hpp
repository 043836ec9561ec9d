#pragma once

#include "experiments/analysis/compare/csv_reader.hpp"

namespace racer {

/// Two rows with the same settings and seeds.
struct RunPair {
  const CsvRow* base = nullptr;
  const CsvRow* changed = nullptr;
  int cell = 0;
  /// The same for pairs with the same seeds.
  int block = 0;
  /// Such as "method racer, seed 3".
  std::string description;
};

struct Pairing {
  std::vector<RunPair> pairs;
  /// For each cell, the settings that tell it from the others.
  std::vector<std::string> cells;
  /// The descriptions of runs that only the base has.
  std::vector<std::string> missing;
  /// The runs that only the changed file has, each with its line and all its settings.
  std::vector<std::string> added;
};

/// Pairs runs by seed and by each setting that both files have, other than the `ignored` columns.
/// It points into the files. Throws InputError if two runs of a file cannot be told apart.
Pairing pairRuns(const CsvFile& base, const CsvFile& changed,
                 const std::vector<std::string>& ignored);

}  // namespace racer
