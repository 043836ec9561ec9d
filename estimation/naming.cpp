#include "estimation/naming.hpp"

#include <algorithm>

#include "core/parameters.hpp"

namespace racer {
namespace {

/// A pairing must be about 20 times as likely as any other.
constexpr double kLeastLead = 6.0;
/// What it costs to leave a detection and a teammate, that fitted, without each other.
constexpr double kCostOfParting = 8.0;

std::vector<int> cheapestFirst(Eigen::MatrixXd costs) {
  std::vector<int> names(costs.rows(), kNameless);
  for (int row = 0, column = 0; costs.size() > 0 && costs.minCoeff(&row, &column) < kUnlimited;) {
    names[row] = column;
    costs.row(row).fill(kUnlimited);
    costs.col(column).fill(kUnlimited);
  }
  return names;
}

bool hasRival(int row, const std::vector<int>& names, const Eigen::MatrixXd& costs) {
  const int name = names[row];
  const double limit = costs(row, name) + kLeastLead;
  for (int column = 0; column < costs.cols(); ++column) {
    if (std::ranges::count(names, column) == 0 && costs(row, column) < limit) return true;
  }
  for (int other = 0; other < costs.rows(); ++other) {
    const int theirs = names[other];
    if (other == row) continue;
    const double swapped =
        theirs == kNameless
            ? costs(other, name)
            : costs(row, theirs) +
                  std::min(costs(other, name) - costs(other, theirs), kCostOfParting);
    if (swapped < limit) return true;
  }
  return false;
}

}  // namespace

std::vector<int> nameDetections(const Eigen::MatrixXd& costs) {
  const std::vector<int> likeliest = cheapestFirst(costs);
  std::vector<int> names = likeliest;
  for (int row = 0; row < costs.rows(); ++row) {
    if (names[row] != kNameless && hasRival(row, likeliest, costs)) names[row] = kNameless;
  }
  return names;
}

}  // namespace racer
