#pragma once

#include "experiments/report/sweep_results.hpp"

namespace racer {

struct Figure {
  /// The stem of its file.
  std::string name;
  std::string title;
  /// Which runs it covers, and what its marks mean.
  std::string note;
  /// Empty if the runs hold nothing for it.
  std::string svg{};
};

/// Every figure of a report, in its order.
std::vector<Figure> reportFigures(const SweepResults& results);

}  // namespace racer
