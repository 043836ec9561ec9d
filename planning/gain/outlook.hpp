#pragma once

#include "core/sensors/field_of_view.hpp"
#include "planning/gain/column_map.hpp"

namespace racer {

/// What a camera would gain from any place and heading in a square window round the drone.
class Outlook {
 public:
  static constexpr int kSide = 64;
  static constexpr int kSectors = 36;

  /// A column with unknown space in it.
  struct Target {
    Index2 column;
    std::array<float, ColumnMap::kBands> unknown;
    /// The metres of flight that each of its voxels is worth.
    float weight = 1.0F;
    /// The stop of the course that it belongs to, and the square metres that it adds to that.
    int stop = 0;
    float area = 0.0F;
  };
  /// How many voxels of a target a camera may expect to see.
  struct Glimpse {
    int target;
    float voxels;
  };
  /// By sector, from the direction of +x on.
  struct Panorama {
    std::array<int, kSectors + 1> first_glimpse;
  };

  Outlook(ColumnMap& columns, const FieldOfView& view);

  /// Moves the window, and forgets the last. Returns how many voxels in it were revealed since.
  int centreOn(const Vec2& position, int level);

  std::vector<Target>& targets() { return targets_; }
  /// The share of the columns within `radius` of the target that is unknown.
  [[nodiscard]] float unknownShareAround(const Target& target, int radius) const;
  /// -1 where there is none.
  [[nodiscard]] int targetAt(const Vec2& position) const;

  /// Null too near the window's edge. Valid until the next call.
  const Panorama* panoramaAt(const Vec2& position);
  /// `sector` may be any number from -2 kSectors on.
  [[nodiscard]] std::span<const Glimpse> glimpses(const Panorama& panorama, int sector) const {
    const int wrapped = (sector + 2 * kSectors) % kSectors;
    return {glimpses_.data() + panorama.first_glimpse[wrapped],
            glimpses_.data() + panorama.first_glimpse[wrapped + 1]};
  }
  /// The first of the `sectorsInView` that a camera at this yaw sees.
  [[nodiscard]] int firstSectorInView(double yaw) const {
    if (!dependsOnYaw()) return 0;
    return static_cast<int>(
        std::floor(yaw * (kSectors / (2.0 * kPi)) - 0.5 * sectors_in_view_ + 0.5));
  }
  [[nodiscard]] bool dependsOnYaw() const { return sectors_in_view_ < kSectors; }
  [[nodiscard]] int sectorsInView() const { return sectors_in_view_; }
  /// Raises each target's entry in `seen` to the voxels that a level camera sees of it.
  void markSeen(const Vec2& position, double yaw, std::span<float> seen);

 private:
  /// One column of the disc round the eye. Light reaches it through two that are nearer.
  struct Spoke {
    int offset;
    int straight;
    int diagonal;
    float diagonal_share;
    int sector;
    int band;
  };
  struct Cell {
    float clearness = 0.0F;
    int target = -1;
    int panorama = -1;
  };

  [[nodiscard]] int cellAt(const Vec2& position, int margin) const;
  Panorama survey(int cell);

  ColumnMap& columns_;
  int radius_;
  int sectors_in_view_;
  /// Nearest first.
  std::vector<Spoke> spokes_;
  std::vector<int> spokes_by_sector_;

  Index2 corner_ = Index2::Zero();
  std::vector<Cell> cells_;
  /// A summed-area table of the unknown voxels.
  std::vector<int> unknown_sums_;
  int fullest_column_ = 1;
  std::vector<Target> targets_;
  std::vector<Panorama> panoramas_;
  std::vector<Glimpse> glimpses_;
  std::vector<float> light_in_;
  std::vector<float> light_out_;
};

}  // namespace racer
