#include "planning/gain/level_slice.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Voxels. Faces further apart are taken to have a room between them.
constexpr int kWidestObstacle = 13;

}  // namespace

LevelSlice::LevelSlice(const Grid& grid)
    : origin_(grid.origin().head<2>()),
      voxel_size_(grid.voxelSize()),
      voxels_per_metre_(1.0 / grid.voxelSize()),
      size_(grid.size().head<2>()),
      square_count_(grid.sizeInBlocks().head<2>()),
      stride_(kBlockSide * square_count_.x() + 2 * kBorder) {
  for (int y = 0; y < kStampSide; ++y) {
    for (int x = 0; x < kStampSide; ++x) {
      const double to_face = std::max(0.0, Vec2(x - kMostRoom, y - kMostRoom).norm() - 0.5);
      stamp_[y][x] = static_cast<std::uint8_t>(kRoomSteps * to_face);
    }
  }
}

void LevelSlice::clear() {
  const std::size_t rows = kBlockSide * square_count_.y() + 2 * kBorder;
  squares_.assign(square_count_.prod(), {});
  voxels_.assign(rows * stride_, Occupancy::kFree);
  room_.assign(voxels_.size(), kRoomSteps * kMostRoom);
}

bool LevelSlice::setSquare(const Index2& square, std::uint64_t unknown, std::uint64_t obstacles) {
  Square& old = squares_[square.y() * square_count_.x() + square.x()];
  const std::uint64_t fresh = obstacles & ~old.obstacles;
  old.obstacles |= fresh;
  unknown &= ~old.obstacles;
  const int corner = indexOf(kBlockSide * square);
  for (std::uint64_t bits = fresh | (unknown ^ old.unknown); bits != 0; bits &= bits - 1) {
    const int bit = std::countr_zero(bits);
    const int index = corner + (bit >> 3) * stride_ + (bit & 7);
    if ((fresh >> bit & 1) != 0) {
      stamp(index);
    } else {
      voxels_[index] = (unknown >> bit & 1) != 0 ? Occupancy::kUnknown : Occupancy::kFree;
    }
  }
  old.unknown = unknown;
  return fresh != 0;
}

void LevelSlice::stamp(int index) {
  voxels_[index] = Occupancy::kOccupied;
  for (int y = 0; y < kStampSide; ++y) {
    std::uint8_t* row = &room_[index + (y - kMostRoom) * stride_ - kMostRoom];
    for (int x = 0; x < kStampSide; ++x) row[x] = std::min(row[x], stamp_[y][x]);
  }
}

std::uint64_t LevelSlice::insideObstacles(const Index2& square) const {
  const int corner = indexOf(kBlockSide * square);

  std::uint64_t inside = 0;
  for (std::uint64_t bits = squares_[square.y() * square_count_.x() + square.x()].unknown;
       bits != 0; bits &= bits - 1) {
    const int bit = std::countr_zero(bits);
    const int index = corner + (bit >> 3) * stride_ + (bit & 7);
    if (room_[index] >= kRoomSteps * (kMostRoom - 1)) continue;
    for (const int step : {1, stride_, stride_ + 1, stride_ - 1}) {
      const int left = kWidestObstacle - stepsToObstacle(index, step, kWidestObstacle);
      if (left <= 0 || stepsToObstacle(index, -step, left) > left) continue;
      inside |= std::uint64_t{1} << bit;
      break;
    }
  }
  return inside;
}

/// Through unknown voxels only. More than `most` if there is none.
int LevelSlice::stepsToObstacle(int index, int step, int most) const {
  for (int steps = 1; steps <= most; ++steps) {
    const Occupancy voxel = voxels_[index += step];
    if (voxel == Occupancy::kOccupied) return steps;
    if (voxel == Occupancy::kFree) break;
  }
  return most + 1;
}

}  // namespace racer
