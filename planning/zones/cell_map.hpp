#pragma once

#include <optional>
#include <span>
#include <utility>

#include "mapping/distance/distance_field.hpp"
#include "planning/lattice.hpp"
#include "planning/zones/surface_census.hpp"

namespace racer {

/// The map by octants, as an optimist reads it: where a drone could fly if unknown space is free,
/// and where there is something to see. A change only marks its cells, until `refresh` covers them.
class CellMap {
 public:
  struct Cell {
    /// Squared voxels round the waypoint. Zero if a drone has no room here.
    std::uint8_t room = 0;
    /// These two are voxels of the cell, as 16z + 4y + x. The target is a hidden one.
    std::uint8_t waypoint = 0;
    std::uint8_t target = 0;
    std::uint8_t unknown = 0;
    std::uint8_t free = 0;
    /// The unknown voxels that should prove free, in thirds.
    std::uint8_t promise = 0;
    /// Each time that the target should have been seen and was not halves the promise.
    std::uint8_t doubts = 0;
    /// No way into it was found, whatever its room.
    bool is_closed = false;
    /// The step to the cell from which the target could be approached, if there is one.
    std::array<std::int8_t, 3> host{};
    bool has_host = true;

    [[nodiscard]] bool isOpen() const { return room > 0 && !is_closed; }
  };

  /// Unless it `infers_solids`, all unknown space is expected to be free.
  CellMap(const OccupancyMap& map, double clearance, bool infers_solids);

  void invalidate(std::span<const BlockChange> changes);
  void refresh(const Box& area);
  struct Changes {
    /// The cells whose room or waypoint has changed.
    std::vector<Index3> reshaped;
    /// The blocks in which anything has.
    std::vector<Index3> blocks;
  };
  /// Since the last call.
  Changes takeChanges() { return std::exchange(changes_, {}); }

  [[nodiscard]] const OccupancyMap& map() const { return map_; }
  [[nodiscard]] const Grid& grid() const { return map_.grid(); }
  [[nodiscard]] const Index3& size() const { return size_; }
  [[nodiscard]] double cellWidth() const { return kOctantSide * grid().voxelSize(); }
  [[nodiscard]] double voxelVolume() const { return voxel_volume_; }
  [[nodiscard]] double cellVolume() const { return square(cellWidth()) * cellWidth(); }
  [[nodiscard]] double freeVolume() const {
    return voxel_volume_ * static_cast<double>(free_voxels_);
  }
  [[nodiscard]] const SurfaceCensus& census() const { return census_; }
  [[nodiscard]] int indexOf(const Index3& cell) const {
    return (cell.z() * size_.y() + cell.y()) * size_.x() + cell.x();
  }
  [[nodiscard]] Index3 cellAt(int index) const {
    return {index % size_.x(), index / size_.x() % size_.y(), index / size_.x() / size_.y()};
  }
  [[nodiscard]] Index3 nearestCell(const Vec3& position) const {
    return octantOf(nearestVoxel(position));
  }
  [[nodiscard]] const Cell& at(const Index3& cell) const { return cells_[indexOf(cell)]; }
  [[nodiscard]] Index3 waypointOf(const Index3& cell) const {
    return voxelIn(cell, at(cell).waypoint);
  }
  [[nodiscard]] Index3 targetOf(const Index3& cell) const { return voxelIn(cell, at(cell).target); }
  /// The cubic metres that a look at the cell should reveal.
  [[nodiscard]] float hiddenIn(const Cell& cell) const {
    return static_cast<float>(cell.promise >> cell.doubts) * volume_per_promise_;
  }

  /// Whether a drone fits between the waypoints of two neighbouring open cells.
  bool joins(const Index3& one, const Index3& other);
  /// Metres to the nearest known obstacle or side of the box, as far as the distance field reaches.
  double roomAt(const Vec3& position) {
    const Vec3 place = grid().toVoxelUnits(position);
    const double to_side = place.cwiseMin(extent_ - place).minCoeff();
    if (to_side <= 0.0) return 0.0;
    return std::min(to_side * grid().voxelSize(),
                    rooms_[obstacles_.squaredDistance(place.cast<int>())]);
  }
  DistanceField& obstacles() { return obstacles_; }

  // These three last until the map changes there.
  void doubt(const Index3& cell, int times = 1);
  void writeOff(const Index3& cell) { doubt(cell, kMostDoubts); }
  /// Writes off the cells in a ball, and closes those in which `known` shows no room.
  void giveUp(const Vec3& centre, double radius, DistanceField& known);

 private:
  static constexpr std::uint8_t kMostDoubts = 8;
  enum class Staleness : std::uint8_t { kFresh, kContents, kShape };
  using Distances = DistanceField::BlockDistances;

  static Index3 voxelIn(const Index3& cell, int code) {
    return kOctantSide * cell + Index3(code & 3, (code >> 2) & 3, code >> 4);
  }
  [[nodiscard]] Index3 nearestVoxel(const Vec3& position) const {
    return grid().voxelAt(position).cwiseMax(0).cwiseMin(grid().size() - Index3::Ones());
  }
  [[nodiscard]] int roomToSides(const Index3& voxel) const;
  int roomOf(const Index3& voxel);
  void update(const Index3& block, Staleness staleness);
  void findWaypoint(const Index3& place, const Distances& distances);
  void findTarget(const Index3& place, std::uint64_t unknown, const Distances& distances);
  [[nodiscard]] bool liesBetweenFaces(const Index3& voxel) const;
  std::optional<Index3> approachTo(Index3 voxel);

  const OccupancyMap& map_;
  DistanceField obstacles_;
  Index3 size_;
  Vec3 extent_;
  double voxel_volume_;
  float volume_per_promise_;
  int least_room_;
  int ample_room_;
  /// In voxels. Zero unless it infers solids.
  int widest_obstacle_;
  /// Both by squared distance in voxels.
  std::array<double, DistanceField::kMaxSquaredDistance + 1> rooms_{};
  std::array<std::uint8_t, DistanceField::kMaxSquaredDistance + 1> promises_{};
  std::vector<Cell> cells_;
  /// By block id.
  std::vector<Staleness> stale_;
  /// Until then the field is not read, which would fill it for the whole box.
  bool knows_obstacles_ = false;
  Changes changes_;
  SurfaceCensus census_;
  std::int64_t free_voxels_ = 0;
};

}  // namespace racer
