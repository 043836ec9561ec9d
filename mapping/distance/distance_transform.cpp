// Squared distance is a sum over the axes, so its minimum is found one axis at a time. A z-slice
// of a block is 64 bytes, and every pass treats whole slices.
#include "mapping/distance/distance_transform.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mapping/distance/distance_transform.cpp"
#include <hwy/foreach_target.h>

#include "mapping/grid/lane_bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {
namespace {

using Tag = hn::CappedTag<std::uint8_t, 64>;
using Bytes = hn::Vec<Tag>;

constexpr std::ptrdiff_t kSide = kBlockSide;
constexpr std::ptrdiff_t kSlice = kSide * kSide;
/// The same slice of three blocks that follow each other in y.
constexpr std::ptrdiff_t kStrip = 3 * kSlice;

/// Counts the free voxels since the last blocked one, and squares the count.
HWY_INLINE void sweep(std::uint64_t free_bits, Bytes& count, Bytes& squared) {
  const Tag d;
  const auto free = maskFromBits(d, free_bits);
  const Bytes next = hn::Add(count, hn::Set(d, 1));
  squared = hn::IfThenElseZero(free, hn::SaturatedAdd(squared, hn::Add(count, next)));
  count = hn::IfThenElseZero(free, next);
}

/// Sweeps a column of three blocks up and down. Writes the middle one's slices, kStrip apart.
HWY_INLINE void passAlongZ(const std::array<const BlockMask*, 3>& column, std::uint8_t* out) {
  const Tag d;
  for (std::ptrdiff_t i = 0; i < kSlice; i += static_cast<std::ptrdiff_t>(hn::Lanes(d))) {
    Bytes count = hn::Zero(d);
    Bytes squared = hn::Zero(d);
    for (int z = 0; z < kSide; ++z) sweep((*column[0])[z] >> i, count, squared);
    for (int z = 0; z < kSide; ++z) {
      sweep((*column[1])[z] >> i, count, squared);
      hn::Store(squared, d, out + z * kStrip + i);
    }
    count = squared = hn::Zero(d);
    for (int z = kSide - 1; z >= 0; --z) sweep((*column[2])[z] >> i, count, squared);
    for (int z = kSide - 1; z >= 0; --z) {
      sweep((*column[1])[z] >> i, count, squared);
      std::uint8_t* slice = out + z * kStrip + i;
      hn::Store(hn::Min(squared, hn::Load(d, slice)), d, slice);
    }
  }
}

HWY_INLINE Bytes withNeighbours(Bytes best, Bytes before, Bytes after, std::ptrdiff_t step) {
  const Bytes cost = hn::Set(Tag(), static_cast<std::uint8_t>(step * step));
  return hn::Min(best, hn::SaturatedAdd(hn::Min(before, after), cost));
}

/// Reduces a strip to its middle slice.
HWY_INLINE void passAlongY(const std::uint8_t* strip, std::uint8_t* out) {
  const Tag d;
  for (std::size_t i = 0; i < kSlice; i += hn::Lanes(d)) {
    const std::uint8_t* middle = strip + kSlice + i;
    Bytes best = hn::Load(d, middle);
    for (std::ptrdiff_t step = 1; step <= kSide; ++step) {
      best = withNeighbours(best, hn::LoadU(d, middle - step * kSide),
                            hn::LoadU(d, middle + step * kSide), step);
    }
    hn::Store(best, d, out + i);
  }
}

/// Reduces three blocks that follow each other in x to the middle one. A step that leaves a row
/// continues in the same row of the next block.
HWY_INLINE void passAlongX(const std::uint8_t* blocks, std::uint8_t* out) {
  const Tag d;
  constexpr std::ptrdiff_t kWrap = kBlockVoxels - kSide;
  for (std::size_t i = 0; i < kBlockVoxels; i += hn::Lanes(d)) {
    const std::uint8_t* middle = blocks + kBlockVoxels + i;
    Bytes best = hn::Min(hn::Load(d, middle), hn::Set(d, kSquaredReach));
    for (std::ptrdiff_t step = 1; step <= kSide; ++step) {
      constexpr std::uint64_t kEachRow = 0x0101010101010101ULL;
      const auto stays_before = maskFromBits(d, (((0xFFU << step) & 0xFFU) * kEachRow) >> (i % 8));
      const auto stays_after = maskFromBits(d, ((0xFFU >> step) * kEachRow) >> (i % 8));
      best = withNeighbours(best,
                            hn::IfThenElse(stays_before, hn::LoadU(d, middle - step),
                                           hn::LoadU(d, middle - step - kWrap)),
                            hn::IfThenElse(stays_after, hn::LoadU(d, middle + step),
                                           hn::LoadU(d, middle + step + kWrap)),
                            step);
    }
    hn::StoreU(best, d, out + i);
  }
}

}  // namespace

void threePasses(const FreeNeighbourhood& free, std::uint8_t* result) {
  alignas(64) std::array<std::array<std::uint8_t, kSide * kStrip>, 3> strips;
  alignas(64) std::array<std::uint8_t, std::size_t{3} * kBlockVoxels> blocks;
  for (int x = 0; x < 3; ++x) {
    for (int y = 0; y < 3; ++y) passAlongZ(free[x][y], &strips[x][y * kSlice]);
  }
  for (int x = 0; x < 3; ++x) {
    for (int z = 0; z < kSide; ++z) {
      passAlongY(&strips[x][z * kStrip], &blocks[(x * kSide + z) * kSlice]);
    }
  }
  passAlongX(blocks.data(), result);
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace racer {

HWY_EXPORT(threePasses);

void transformBlock(const FreeNeighbourhood& free, std::array<std::uint8_t, kBlockVoxels>& result) {
  HWY_DYNAMIC_DISPATCH(threePasses)(free, result.data());
}

}  // namespace racer
#endif
