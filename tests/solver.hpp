#pragma once

#include <gtest/gtest.h>

#include "estimation/solver/graph_problem.hpp"

namespace racer {

/// For tests that need Ceres, which is optional.
class WithSolver : public testing::Test {
 protected:
  void SetUp() override {
    if (RACER_HAS_CERES == 0) GTEST_SKIP() << "this build has no Ceres";
    solver = loadGraphSolver();
  }

  GraphSolver solver = nullptr;
};

}  // namespace racer
