#pragma once

#include <span>
#include <vector>

#include "core/grid.hpp"

namespace racer {

/// A dense set of the voxels of a grid, for work on a whole world or map at once.
/// Rows run along x, so every operation handles 64 voxels at a time.
class VoxelSet {
 public:
  /// The longest shift along x, and so the largest radius, in voxels.
  static constexpr int kMaxShift = 63;

  /// Voxels that shared faces hold together.
  struct Part {
    Index3 seed;
    std::int64_t size = 0;
  };

  explicit VoxelSet(const Index3& size);

  [[nodiscard]] bool contains(const Index3& voxel) const;
  [[nodiscard]] std::int64_t count() const;
  [[nodiscard]] IndexBox bounds() const;
  [[nodiscard]] BlockMask block(const Index3& block) const;

  void clear();
  void insert(const Index3& voxel);
  void insertBlock(const Index3& block, const BlockMask& mask);
  /// Adds another set's members, each moved by `offset`, whose x is at most kMaxShift.
  void insertShifted(const VoxelSet& other, const Index3& offset);
  VoxelSet& unite(const VoxelSet& other);
  VoxelSet& intersect(const VoxelSet& other);
  VoxelSet& subtract(const VoxelSet& other);
  /// Takes from `room` the voxels that share a face with a member.
  void spreadInto(VoxelSet& room);

  [[nodiscard]] VoxelSet complement() const;
  /// The voxels whose centres are within `radius` voxels of a member's centre.
  [[nodiscard]] VoxelSet nearCentres(double radius) const;
  /// The voxels whose centres are closer than `radius` voxels to a member's cube, and the members.
  [[nodiscard]] VoxelSet nearCubes(double radius) const;
  /// The members that a chain of shared faces joins to one of the seeds.
  [[nodiscard]] VoxelSet connectedTo(std::span<const Index3> seeds) const;
  /// Moves the parts that hold a member of `seeds` into `parts`, and lists them.
  std::vector<Part> movePartsAt(const VoxelSet& seeds, VoxelSet& parts);
  /// At most `count`, the largest first.
  [[nodiscard]] std::vector<Part> largestParts(std::size_t count) const;
  [[nodiscard]] VoxelSet largestPart() const;

  /// Calls `visit(Index3)` for every member, x fastest and z slowest.
  template <class Visitor>
  void forEach(Visitor&& visit) const {
    for (std::size_t index = 0; index < words_.size(); ++index) {
      if (words_[index] == 0) continue;
      const Index3 first = firstVoxelOf(index);
      for (std::uint64_t word = words_[index]; word != 0; word &= word - 1) {
        visit(Index3(first.x() + std::countr_zero(word), first.y(), first.z()));
      }
    }
  }

 private:
  [[nodiscard]] std::size_t wordOf(int x, int y, int z) const {
    return (static_cast<std::size_t>(z) * size_.y() + y) * row_words_ + (x >> 6);
  }
  [[nodiscard]] Index3 firstVoxelOf(std::size_t word) const;
  void clearRowEnds(std::span<std::uint64_t> rows) const;
  template <class Predicate>
  [[nodiscard]] VoxelSet dilated(Predicate reaches) const;
  /// Removes the part that holds `seed`, adds it to `part` if there is one, and returns its size.
  std::int64_t takePart(const Index3& seed, VoxelSet* part);

  Index3 size_;
  /// Every row ends in kMaxShift or more zeros, so that a shift never reaches the next row.
  std::size_t row_words_;
  std::vector<std::uint64_t> words_;
};

}  // namespace racer
