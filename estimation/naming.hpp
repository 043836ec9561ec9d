#pragma once

#include <vector>

#include "core/geometry.hpp"

namespace racer {

inline constexpr int kNameless = -1;

/// Pairs detections (rows) with teammates (columns). A cost is twice the negative log-likelihood,
/// and infinite for no pair. Returns each detection's teammate, or kNameless if it has none or
/// another pairing is nearly as likely.
std::vector<int> nameDetections(const Eigen::MatrixXd& costs);

}  // namespace racer
