#pragma once

#include "experiments/report/top_view.hpp"
#include "experiments/run.hpp"

namespace racer {

/// Keeps what a report needs to draw a run from above.
class TopViewRecorder {
 public:
  explicit TopViewRecorder(const Run& run);

  /// Call it between steps.
  void follow();
  [[nodiscard]] TopView view() const;

 private:
  const Run& run_;
  std::vector<std::vector<TopView::Place>> paths_;
};

}  // namespace racer
