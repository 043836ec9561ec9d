// Included once for each Highway target, after hwy/highway.h.
#if defined(RACER_MAPPING_LANE_BITS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RACER_MAPPING_LANE_BITS_INL
#undef RACER_MAPPING_LANE_BITS_INL
#else
#define RACER_MAPPING_LANE_BITS_INL
#endif

#include <hwy/highway.h>

#include <cstdint>

#include "core/grid.hpp"

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Lane i is true if bit i is set.
template <class D>
HWY_INLINE hn::Mask<D> maskFromBits(D d, std::uint64_t bits) {
  return hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(&bits));
}

template <class D>
HWY_INLINE std::uint64_t bitsFromMask(D d, hn::Mask<D> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(d, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

/// Gathers `test(slice, first voxel, wanted bits)` over the vectors of voxels that hold a wanted
/// one.
template <class D, class Test>
HWY_INLINE BlockMask forWantedLanes(D d, const BlockMask& wanted, const Test& test) {
  const std::size_t lanes = hn::Lanes(d);
  const std::uint64_t all_lanes = (std::uint64_t{1} << lanes) - 1;
  BlockMask passed{};
  for (int z = 0; z < kBlockSide; ++z) {
    if (wanted[z] == 0) continue;
    for (std::size_t i = 0; i < 64; i += lanes) {
      const std::uint64_t bits = (wanted[z] >> i) & all_lanes;
      if (bits != 0) passed[z] |= test(z, i, bits) << i;
    }
  }
  return passed;
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
