#pragma once

#include <span>

#include "core/vehicle.hpp"
#include "planning/gain/level_slice.hpp"
#include "planning/lattice.hpp"

namespace racer {

using ColumnBox = Eigen::AlignedBox2i;

/// The map as a camera that flies level at one height meets it: upright columns, one octant wide.
/// A change only marks its columns, which are counted when `refresh` next covers them.
class ColumnMap {
 public:
  /// A column is counted in bands, each an octant further above and below the flight level.
  static constexpr int kBands = 4;
  /// In voxels, up and down.
  static constexpr int kReach = kBands * kOctantSide;

  struct Column {
    /// Unknown voxels up to and with each band, as far as a floor or a ceiling.
    std::array<std::uint16_t, kBands> unknown{};
    /// The share of a level ray that gets through.
    float clearness = 1.0F;
    /// Unknown voxels that the camera should have seen, yet did not.
    float unseeable = 0.0F;
    /// The share of the unknown voxels that should prove free.
    float promise = 1.0F;
  };

  /// With `infers_solids`, unknown space that seems to lie inside an obstacle counts for little.
  ColumnMap(const OccupancyMap& map, bool infers_solids, double body_radius = kUsualRadius);

  void invalidate(std::span<const BlockChange> changes);
  /// Counts the columns in `area`, for the flight level of voxel `level`. Returns by how many
  /// voxels their unknown space has shrunk.
  int refresh(const ColumnBox& area, int level);

  [[nodiscard]] const Grid& grid() const { return map_.grid(); }
  [[nodiscard]] const LevelSlice& slice() const { return slice_; }
  [[nodiscard]] const Index2& size() const { return size_; }
  [[nodiscard]] double columnWidth() const { return kOctantSide * grid().voxelSize(); }
  [[nodiscard]] Index2 columnOf(const Vec2& position) const {
    return ((position - grid().origin().head<2>()) / columnWidth()).array().floor().cast<int>();
  }
  [[nodiscard]] Index2 nearestColumn(const Vec2& position) const {
    return columnOf(position).cwiseMax(0).cwiseMin(size_ - Index2::Ones());
  }
  [[nodiscard]] Vec2 centreOf(const Index2& column) const {
    return grid().origin().head<2>() +
           columnWidth() * (column.cast<double>().array() + 0.5).matrix();
  }
  /// The middle of a low box, and the given height in a tall one.
  [[nodiscard]] int levelFor(double height) const;

  Column& at(const Index2& column) { return columns_[column.y() * size_.x() + column.x()]; }
  /// The floor area that a voxel stands for.
  [[nodiscard]] double areaPerVoxel() const { return area_per_voxel_; }
  /// The square metres that the column should reveal.
  [[nodiscard]] double unknownArea(const Index2& column) const {
    const Column& counts = columns_[column.y() * size_.x() + column.x()];
    const float voxels = static_cast<float>(counts.unknown.back()) - counts.unseeable;
    return std::max(0.0F, voxels) * counts.promise * area_per_voxel_;
  }

 private:
  /// Of the two by two columns of one stack of blocks.
  enum class Freshness : std::uint8_t { kChanged, kToBeCounted, kCounted };

  Freshness& freshnessOf(const Index2& stack) {
    return stacks_[stack.y() * (size_.x() / 2) + stack.x()];
  }
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> unknownAndOccupied(BlockId lowest,
                                                                           int z) const;
  void reslice(const Index2& stack);
  [[nodiscard]] std::array<Column, 4> countVoxels(const Index2& stack) const;
  int recount(const Index2& stack);

  const OccupancyMap& map_;
  bool infers_solids_;
  double body_band_;
  LevelSlice slice_;
  double area_per_voxel_;
  Index2 size_;
  int level_ = -1;
  std::vector<Column> columns_;
  std::vector<Freshness> stacks_;
};

}  // namespace racer
