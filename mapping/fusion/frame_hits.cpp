#include "mapping/fusion/frame_hits.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mapping/fusion/frame_hits.cpp"
#include <hwy/foreach_target.h>

#include "mapping/grid/lane_bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {
namespace {

/// No image is narrower than a vector, so a row's last vector can overlap the one before it.
using FloatTag = hn::CappedTag<float, 16>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;

constexpr int kFractions = 1 << RayFan::kFractionBits;
/// A voxel's key is its bit's place in the blocks' masks. Any negative key means no voxel.
constexpr std::int32_t kNoVoxel = -1;

/// The rays of a vector of pixels. A pinhole's all go one metre forward, which saves a product.
template <bool kPinhole>
struct Rays {
  const RayFan& fan;
  int column;
  float up;

  [[nodiscard]] HWY_INLINE Floats along(int axis) const {
    const FloatTag d;
    const Floats left = hn::Mul(hn::LoadU(d, fan.lefts + column), hn::Set(d, fan.axes(axis, 1)));
    const float rise = up * fan.axes(axis, 2);
    if (kPinhole) return hn::Add(left, hn::Set(d, fan.axes(axis, 0) + rise));
    const Floats forward =
        hn::Mul(hn::LoadU(d, fan.forwards + column), hn::Set(d, fan.axes(axis, 0)));
    return hn::Add(left, hn::Add(forward, hn::Set(d, rise)));
  }
};

/// Adds one axis to the end points' keys. `faces` counts down for each face that a point is on.
template <int kAxis>
HWY_INLINE void addAxis(const RayFan& fan, Floats direction, Floats depth, Ints& key, Ints& faces,
                        Ints& outside) {
  const FloatTag d;
  const IntTag di;
  // With one added, the fractions 0 and 1 are those on either side of a face.
  const Ints place =
      hn::ConvertTo(di, hn::Add(hn::Mul(direction, depth), hn::Set(d, fan.origin[kAxis] + 1.0F)));
  const Ints on_face =
      hn::VecFromMask(di, hn::Eq(hn::And(place, hn::Set(di, kFractions - 2)), hn::Zero(di)));
  const Ints step_back = hn::And(on_face, hn::ShiftRight<31>(hn::BitCast(di, direction)));
  const Ints voxel = hn::Add(hn::ShiftRight<RayFan::kFractionBits>(place), step_back);

  faces = hn::Add(faces, on_face);
  outside = hn::Or3(outside, voxel, hn::Sub(hn::Set(di, fan.last_voxel[kAxis]), voxel));
  const Ints block =
      hn::Mul(hn::ShiftRight<3>(voxel), hn::Set(di, fan.strides[kAxis] * kBlockVoxels));
  key = hn::Add(key, hn::Or(block, hn::ShiftLeft<3 * kAxis>(hn::And(voxel, hn::Set(di, 7)))));
}

template <bool kPinhole>
HWY_INLINE Ints keysOf(const Rays<kPinhole>& rays, Floats raw_depth) {
  const RayFan& fan = rays.fan;
  const FloatTag d;
  const IntTag di;
  const auto returned =
      hn::And(hn::Gt(raw_depth, hn::Zero(d)), hn::Lt(raw_depth, hn::Set(d, fan.depth_limit)));
  if (hn::AllFalse(d, returned)) return hn::Set(di, kNoVoxel);
  const Floats depth = hn::IfThenElseZero(returned, raw_depth);
  Ints key = hn::Zero(di);
  Ints faces = hn::Set(di, 1);
  Ints outside = hn::Zero(di);
  addAxis<0>(fan, rays.along(0), depth, key, faces, outside);
  addAxis<1>(fan, rays.along(1), depth, key, faces, outside);
  addAxis<2>(fan, rays.along(2), depth, key, faces, outside);
  return hn::IfThenElse(hn::RebindMask(di, returned),
                        hn::Or(key, hn::ShiftRight<31>(hn::Or(faces, outside))),
                        hn::Set(di, kNoVoxel));
}

/// Marks the keys that differ from those of the pixels to the left and above, which are few.
/// Highway's Compress would be slower, as GCC copies its table on every call.
HWY_INLINE void markNewKeys(const std::int32_t* row, const std::int32_t* above, int width,
                            BlockMask* masks) {
  const IntTag di;
  const int lanes = static_cast<int>(hn::Lanes(di));
  for (int first = 0; first < width; first += 64) {
    std::uint64_t fresh = 0;
    for (int column = first; column < std::min(width, first + 64); column += lanes) {
      const Ints key = hn::LoadU(di, row + column);
      const auto repeated = hn::Or(hn::Eq(key, hn::LoadU(di, row + column - 1)),
                                   hn::Eq(key, hn::LoadU(di, above + column)));
      fresh |= bitsFromMask(di, hn::AndNot(repeated, hn::Gt(key, hn::Set(di, kNoVoxel))))
               << (column - first);
    }
    for (; fresh != 0; fresh &= fresh - 1) {
      const std::int32_t key = row[first + std::countr_zero(fresh)];
      setBit(masks[key >> 9], key & (kBlockVoxels - 1));
    }
  }
}

template <bool kPinhole>
void markRows(const RayFan& shared_fan, const DepthImage& image, std::vector<std::int32_t>& scratch,
              BlockMask* masks) {
  const RayFan fan = shared_fan;  // a copy, which stores cannot alias
  const FloatTag d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  const int width = image.width;
  // Two rows with kNoVoxel before and after each, so that loads may run over their ends.
  const std::ptrdiff_t pitch = width + 2 * lanes;
  scratch.assign(2 * pitch, kNoVoxel);
  std::int32_t* keys = scratch.data() + lanes;
  std::int32_t* above = keys + pitch;

  const float* depths = image.depths.data();
  for (int row = 0; row < image.height; ++row, depths += width) {
    const float up = fan.ups[row];
    const Floats share = hn::Set(d, 1.0F / fan.lengths[row]);
    for (int next = 0; next < width; next += lanes) {
      const int column = std::min(next, width - lanes);
      Floats depth = hn::LoadU(d, depths + column);
      if (!kPinhole) depth = hn::Mul(depth, share);
      hn::StoreU(keysOf<kPinhole>({fan, column, up}, depth), IntTag(), keys + column);
    }
    markNewKeys(keys, above, width, masks);
    std::swap(keys, above);
  }
}

}  // namespace

void markEndPoints(const RayFan& fan, bool is_pinhole, const DepthImage& image,
                   std::vector<std::int32_t>& scratch, BlockMask* masks) {
  (is_pinhole ? markRows<true> : markRows<false>)(fan, image, scratch, masks);
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace racer {

HWY_EXPORT(markEndPoints);

FrameHits::FrameHits(const SensorParams& sensor) : sensor_(checked(sensor)) {}

void FrameHits::set(const Grid& grid, const ScanView& view, const DepthImage& image,
                    const Pose& pose) {
  const IndexBox& reach = view.reach();
  const RayTable& rays = view.rays();
  first_block_ = blockOf(reach.min());
  const Index3 blocks = blockOf(reach.sizes()).array() + 1;
  strides_ = {blocks.z(), blocks.z() * blocks.x(), 1};
  masks_.assign(blocks.prod(), {});

  constexpr double kFractions = 1 << RayFan::kFractionBits;
  const Vec3 origin = grid.toVoxelUnits(pose.position) - reach.min().cast<double>();
  const RayFan fan{
      .origin = (origin * kFractions).cast<float>(),
      .axes = (pose.orientation.toRotationMatrix() * (kFractions / grid.voxelSize())).cast<float>(),
      .forwards = rays.forwards.data(),
      .lefts = rays.lefts.data(),
      .ups = rays.ups.data(),
      .lengths = rays.lengths.data(),
      .depth_limit = depthLimit(sensor_.range(), grid),
      .last_voxel = reach.sizes(),
      .strides = strides_};
  HWY_DYNAMIC_DISPATCH(markEndPoints)(fan, !sensor_.isLidar(), image, scratch_, masks_.data());
}

}  // namespace racer
#endif
