#pragma once

#include <algorithm>
#include <optional>

#include "scenes/readers/map_contents.hpp"

namespace racer {

/// The ground of a scan: the largest gently sloping sheet of its lowest points and the terraces
/// beside it, continued through the gaps between the points.
class ScanGround {
 public:
  /// From the points above and below `region`. Empty if there is no such sheet, or if much hangs
  /// below it, as walls do from a ceiling.
  static std::optional<ScanGround> find(const PointCloud& cloud, const Box& region);

  /// Never above the lowest point nearby, so a cellar stays open.
  [[nodiscard]] double heightAt(const Vec3& place) const { return heights_[cellOf(place)]; }
  [[nodiscard]] double lowest() const { return std::ranges::min(heights_); }

 private:
  using Sheet = std::vector<int>;
  /// The largest sheet with its terraces.
  struct Floor {
    std::vector<double> level;
    /// Those without a wall or a trunk.
    double open_cells = 0;
  };

  explicit ScanGround(const Box& region);

  [[nodiscard]] bool covers(const Vec3& place) const;
  [[nodiscard]] int cellOf(const Vec3& place) const;
  template <class Visitor>
  void forEachNear(int cell, int reach, Visitor visit) const;
  template <class Visitor>
  void forEachPoint(const PointCloud& cloud, Visitor visit) const;
  /// The largest first.
  [[nodiscard]] std::vector<Sheet> sheets() const;
  [[nodiscard]] bool isTerrace(const Sheet& sheet, const std::vector<double>& level,
                               const PointCloud& cloud) const;
  [[nodiscard]] Floor floorOf(const PointCloud& cloud) const;
  [[nodiscard]] bool isGround(const Floor& floor, const PointCloud& cloud) const;
  /// Gives each cell without a height that of the nearest one that has one.
  void spread(std::vector<double>& heights) const;

  Eigen::AlignedBox2d region_;
  Eigen::Vector2i size_;
  /// Row by row; infinite where there is none.
  std::vector<double> heights_;
};

}  // namespace racer
