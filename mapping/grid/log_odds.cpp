#include "mapping/grid/log_odds.hpp"

#include <algorithm>
#include <cmath>

#include "core/input_error.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mapping/grid/log_odds.cpp"
#include <hwy/foreach_target.h>

#include "mapping/grid/lane_bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {

void addEvidence(const BlockMask& hits, const BlockMask& misses, const SensorModel& model,
                 std::int8_t* levels, BlockMask& occupied, BlockMask& surely_free) {
  const hn::CappedTag<std::int8_t, 64> d;
  const auto hit = hn::Set(d, model.hit);
  const auto miss = hn::Set(d, model.miss);
  const auto lowest = hn::Set(d, model.lowest);
  const auto highest = hn::Set(d, model.highest);
  for (std::size_t z = 0; z < kBlockSide; ++z) {
    std::uint64_t above = 0;
    std::uint64_t at_lowest = 0;
    for (std::size_t i = 0; i < 64; i += hn::Lanes(d)) {
      const auto step = hn::IfThenElse(maskFromBits(d, hits[z] >> i), hit,
                                       hn::IfThenElseZero(maskFromBits(d, misses[z] >> i), miss));
      const auto sum = hn::SaturatedAdd(hn::LoadU(d, levels + 64 * z + i), step);
      const auto level = hn::Min(hn::Max(sum, lowest), highest);
      hn::StoreU(level, d, levels + 64 * z + i);
      above |= bitsFromMask(d, hn::Gt(level, hn::Zero(d))) << i;
      at_lowest |= bitsFromMask(d, hn::Eq(level, lowest)) << i;
    }
    occupied[z] = above;
    surely_free[z] = at_lowest;
  }
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "core/math.hpp"

namespace racer {
namespace {

HWY_EXPORT(addEvidence);

double logit(double probability) { return math::log(probability / (1.0 - probability)); }

}  // namespace

SensorModel::SensorModel(const MapParams& params) {
  checked(params);
  if (params.occupied_probability >= params.max_probability) {
    throw InputError("occupied_probability is " + formatNumber(params.occupied_probability) +
                     ", which no voxel can pass; set it below max_probability, which is " +
                     formatNumber(params.max_probability));
  }
  const double below = logit(params.occupied_probability) - logit(params.min_probability);
  const double above = logit(params.max_probability) - logit(params.occupied_probability);
  const auto steps = [scale = 127.0 / std::max(below, above)](double log_odds) {
    const double size = std::clamp(std::round(scale * std::abs(log_odds)), 1.0, 127.0);
    return static_cast<std::int8_t>(std::copysign(size, log_odds));
  };
  hit = steps(logit(params.hit_probability));
  miss = steps(logit(params.miss_probability));
  lowest = steps(-below);
  highest = steps(above);
}

void LogOddsBlock::update(const BlockMask& hits, const BlockMask& misses,
                          const SensorModel& model) {
  HWY_DYNAMIC_DISPATCH(addEvidence)(hits, misses, model, levels_.data(), occupied_, surely_free_);
}

void LogOddsBlock::reset(const BlockMask& voxels) {
  forEachBit(voxels, [&](int offset) { levels_[offset] = 0; });
  for (int z = 0; z < kBlockSide; ++z) {
    occupied_[z] &= ~voxels[z];
    surely_free_[z] &= ~voxels[z];
  }
}

}  // namespace racer
#endif
