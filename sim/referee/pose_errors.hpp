#pragma once

#include <optional>

#include "core/level_transform.hpp"

namespace racer {

/// Sums how far the drones' estimates are from the truth.
class PoseErrors {
 public:
  void addOwn(const Vec3& estimate, const Vec3& truth);
  /// Both are the way to a teammate, in the drone's own frame.
  void addRelative(const Vec3& estimate, const Vec3& truth) {
    relative_.add((estimate - truth).squaredNorm());
  }

  // Root mean squares, in metres. Empty without a sample.
  [[nodiscard]] std::optional<double> absolute() const { return absolute_.root(); }
  [[nodiscard]] std::optional<double> relative() const { return relative_.root(); }
  /// Takes the true flights as near to the estimated ones as a turn and a shift can. It is the
  /// error of the team's common frame, which no measurement between drones shows.
  [[nodiscard]] LevelTransform bestFit() const;

 private:
  struct Squares {
    double sum = 0.0;
    double count = 0.0;

    void add(double squared) {
      sum += squared;
      ++count;
    }
    [[nodiscard]] std::optional<double> root() const {
      return count > 0.0 ? std::optional(std::sqrt(sum / count)) : std::nullopt;
    }
  };

  Squares absolute_;
  Squares relative_;
  Vec3 mean_estimate_ = Vec3::Zero();
  Vec3 mean_truth_ = Vec3::Zero();
  /// Of the estimates with the truth, on the level.
  Eigen::Matrix2d covariance_ = Eigen::Matrix2d::Zero();
};

}  // namespace racer
