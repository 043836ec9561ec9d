#pragma once

#include "planning/gain/column_map.hpp"

namespace racer {

/// Numbers the columns of a window row by row, with a border that makes every neighbour valid.
class ColumnWindow {
 public:
  ColumnWindow() = default;
  explicit ColumnWindow(const ColumnBox& area) : area_(area), stride_(area.sizes().x() + 3) {}

  [[nodiscard]] const ColumnBox& area() const { return area_; }
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] int cellCount() const { return stride_ * (area_.sizes().y() + 3); }
  /// Cell 0, of the border, for any column outside.
  [[nodiscard]] int cellOf(const Index2& column) const {
    if (!area_.contains(column)) return 0;
    return (column.y() - area_.min().y() + 1) * stride_ + column.x() - area_.min().x() + 1;
  }
  [[nodiscard]] Index2 columnOf(int cell) const {
    return area_.min() + Index2(cell % stride_ - 1, cell / stride_ - 1);
  }

 private:
  ColumnBox area_;
  int stride_ = 0;
};

/// The space that may be flown in, unknown space included, cut into tiles and each tile into its
/// connected parts. No region spans a known wall.
class Regions {
 public:
  static constexpr int kNone = -1;
  enum class Passage : std::uint8_t { kClosed, kKnown, kUnknown };

  struct Region {
    /// Its open cell that is nearest to the middle of its unknown space.
    int anchor = 0;
    /// Square metres.
    double unknown_area = 0.0;
  };

  /// A column is open with `least_room` round its centre. Unless `splits`, a tile is one region.
  Regions(double least_room, bool splits) : least_room_(least_room), splits_(splits) {}

  /// The columns of `area` must be fresh.
  void survey(const ColumnMap& columns, const ColumnBox& area);

  [[nodiscard]] const ColumnWindow& window() const { return window_; }
  [[nodiscard]] const std::vector<Region>& all() const { return regions_; }
  [[nodiscard]] Passage passage(int cell) const { return passages_[cell]; }
  /// A closed column belongs to a region beside it, if there is one.
  [[nodiscard]] int regionAt(const Index2& column) const { return labels_[window_.cellOf(column)]; }
  /// Zero if none is near.
  [[nodiscard]] int openCellNear(const Index2& column) const;

 private:
  [[nodiscard]] bool isOpen(int cell) const { return passages_[cell] != Passage::kClosed; }
  void flood(int seed, const ColumnMap& columns);

  double least_room_;
  bool splits_;
  ColumnWindow window_;
  std::vector<Passage> passages_;
  std::vector<int> tiles_;
  std::vector<int> labels_;
  std::vector<Region> regions_;
  std::vector<int> members_;
};

}  // namespace racer
