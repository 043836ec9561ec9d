#pragma once

#include <array>
#include <vector>

#include "mapping/grid/occupancy_map.hpp"

namespace racer {

using Vec2 = Eigen::Vector2d;
using Index2 = Eigen::Vector2i;

/// The map at the flight level, seen from above. A square is the 8 x 8 voxels of a stack of blocks,
/// and a mask of one has the bit 8y + x.
class LevelSlice {
 public:
  explicit LevelSlice(const Grid& grid);

  void clear();
  /// Returns whether it has new obstacles. They stay until `clear`.
  bool setSquare(const Index2& square, std::uint64_t unknown, std::uint64_t obstacles);

  /// The unknown voxels that lie between two faces of what seems to be one obstacle.
  [[nodiscard]] std::uint64_t insideObstacles(const Index2& square) const;

  /// Metres to the nearest obstacle, or to the box's side, up to seven voxels. Unknown space counts
  /// as free.
  [[nodiscard]] double roomAt(const Vec2& position) const {
    const Vec2 scaled = (position - origin_) * voxels_per_metre_;
    const double to_side = scaled.cwiseMin(size_.cast<double>() - scaled).minCoeff();
    if (to_side <= 0.0) return 0.0;
    return std::min(to_side * voxel_size_, roomOf(scaled.cast<int>()));
  }
  /// The same, for obstacles alone.
  [[nodiscard]] double roomOf(const Index2& voxel) const {
    return room_[indexOf(voxel)] * (voxel_size_ / kRoomSteps);
  }

 private:
  static constexpr int kMostRoom = 7;
  static constexpr int kRoomSteps = 16;
  static constexpr int kStampSide = 2 * kMostRoom + 1;
  /// Voxels round the box, so that no stamp or probe leaves the arrays.
  static constexpr int kBorder = 8;

  struct Square {
    std::uint64_t unknown = 0;
    std::uint64_t obstacles = 0;
  };

  [[nodiscard]] int indexOf(const Index2& voxel) const {
    return (voxel.y() + kBorder) * stride_ + voxel.x() + kBorder;
  }
  [[nodiscard]] int stepsToObstacle(int index, int step, int most) const;
  void stamp(int index);

  Vec2 origin_;
  double voxel_size_;
  double voxels_per_metre_;
  Index2 size_;
  Index2 square_count_;
  int stride_;
  std::vector<Square> squares_;
  std::vector<Occupancy> voxels_;
  /// In steps of a voxel.
  std::vector<std::uint8_t> room_;
  std::array<std::array<std::uint8_t, kStampSide>, kStampSide> stamp_{};
};

}  // namespace racer
