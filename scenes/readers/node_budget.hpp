#pragma once

#include <string>

#include "core/input_error.hpp"

namespace racer {

/// Ends a walk through a file's nodes if they hold themselves, or multiply beyond all reason.
class NodeBudget {
 public:
  /// Once for each node that is placed. Throws InputError.
  void spend(int depth) {
    if (depth > kMaxDepth) {
      throw InputError("its nodes hold themselves, or are nested more than " +
                       std::to_string(kMaxDepth) + " deep");
    }
    if (++placed_ > kMaxPlaced) {
      throw InputError("it places more than " + std::to_string(kMaxPlaced) + " nodes");
    }
  }

 private:
  static constexpr int kMaxDepth = 256;
  static constexpr int kMaxPlaced = 2'000'000;

  int placed_ = 0;
};

}  // namespace racer
