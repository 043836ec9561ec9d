// Included once for each Highway target, after hwy/highway.h.
#if defined(RACER_MAPPING_LANE_BITS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RACER_MAPPING_LANE_BITS_INL
#undef RACER_MAPPING_LANE_BITS_INL
#else
#define RACER_MAPPING_LANE_BITS_INL
#endif

#include <hwy/highway.h>

#include <cstdint>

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

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
