#include "sim/sensors/ray_packets.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sim/sensors/ray_packets.cpp"
#include <hwy/foreach_target.h>

#include "mapping/fusion/lattice_bounds-inl.hpp"
#include "mapping/grid/lane_bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {
namespace {

using Tag = hn::CappedTag<float, kMaxPacket>;
using Floats = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
using Lanes = std::array<float, kMaxPacket>;

constexpr Tag kTag;
constexpr float kInfinity = std::numeric_limits<float>::infinity();
/// Widens each box's rectangle, in pixels, to cover rounding.
constexpr float kPixelMargin = 0.02F;

/// A vector's worth of boxes. Faces are in metres from the sensor; pixel bounds are inclusive.
struct alignas(sizeof(Lanes)) BoxBatch {
  std::array<Lanes, 3> lows;
  std::array<Lanes, 3> highs;
  std::array<Lanes, 2> first_pixels;
  std::array<Lanes, 2> last_pixels;
};

/// One box, ready for rays. Along each axis, a ray's component times `front` or `back` is the
/// nearness at which it crosses the closer or the farther face.
struct Slabs {
  Float3 front;
  Float3 back;
  int left;
  int right;
  int top;
  int bottom;
};

HWY_INLINE Floats splat(float value) { return hn::Set(kTag, value); }
HWY_INLINE Floats load(const Lanes& lanes) { return hn::Load(kTag, lanes.data()); }
HWY_INLINE void store(Floats values, Lanes& lanes) { hn::Store(values, kTag, lanes.data()); }

HWY_INLINE void loadBatch(const RayFrame& frame, const ObstacleBoxes& boxes, int first,
                          BoxBatch& batch) {
  for (int axis = 0; axis < 3; ++axis) {
    const auto relative = [&](const float* faces) HWY_ATTR {
      const Floats voxels = hn::Sub(hn::LoadU(kTag, faces + first), splat(frame.voxel[axis]));
      return hn::Mul(hn::Sub(voxels, splat(frame.fraction[axis])), splat(frame.voxel_size));
    };
    store(relative(boxes.lows(axis)), batch.lows[axis]);
    store(relative(boxes.highs(axis)), batch.highs[axis]);
  }
}

HWY_INLINE Mask withinRange(const RayFrame& frame, const BoxBatch& batch) {
  Floats squared = hn::Zero(kTag);
  for (int axis = 0; axis < 3; ++axis) {
    const Floats gap =
        hn::ZeroIfNegative(hn::Max(load(batch.lows[axis]), hn::Neg(load(batch.highs[axis]))));
    squared = hn::Add(squared, hn::Mul(gap, gap));
  }
  return hn::Le(squared, splat(frame.range * frame.range));
}

/// The dot product of `direction` with one of the eight corners of each box.
HWY_INLINE Floats cornerAlong(const BoxBatch& batch, int corner, const Float3& direction) {
  const auto term = [&](int axis) HWY_ATTR {
    const auto& faces = ((corner >> axis) & 1) != 0 ? batch.highs : batch.lows;
    return hn::Mul(load(faces[axis]), splat(direction[axis]));
  };
  return hn::Add(hn::Add(term(0), term(1)), term(2));
}

/// Bounds the columns (side 0) or rows (side 1) that each box covers, and returns whether any are
/// in the image. The corners ahead give the bounds. Each bound is a plane through the camera, and
/// a corner behind that lies beyond it makes the box run off that edge.
template <int kSide>
HWY_INLINE Mask boundPixels(const RayFrame& frame, const PinholeAim& aim, BoxBatch& batch) {
  const Float3& direction = kSide == 0 ? aim.across : aim.down;
  const Floats zero = hn::Zero(kTag);
  Floats low = splat(1e9F);
  Floats high = splat(-1e9F);
#pragma GCC unroll 8
  for (int corner = 0; corner < 8; ++corner) {
    const Floats depth = cornerAlong(batch, corner, aim.forward);
    const Mask ahead = hn::Gt(depth, zero);
    const Floats pixel =
        hn::Div(cornerAlong(batch, corner, direction), hn::Max(depth, splat(1e-12F)));
    low = hn::IfThenElse(ahead, hn::Min(low, pixel), low);
    high = hn::IfThenElse(ahead, hn::Max(high, pixel), high);
  }
  const Mask any_ahead = hn::Le(low, high);
  const Floats last = splat(static_cast<float>((kSide == 0 ? frame.width : frame.height) - 1));
  low = hn::Sub(low, splat(kPixelMargin));
  high = hn::Add(high, splat(kPixelMargin));
  Floats first_pixel = hn::Ceil(hn::Max(low, zero));
  Floats last_pixel = hn::Floor(hn::Min(high, last));
#pragma GCC unroll 8
  for (int corner = 0; corner < 8; ++corner) {
    const Floats depth = cornerAlong(batch, corner, aim.forward);
    const Floats offset = cornerAlong(batch, corner, direction);
    first_pixel = hn::IfThenZeroElse(hn::Lt(offset, hn::Mul(low, depth)), first_pixel);
    last_pixel = hn::IfThenElse(hn::Gt(offset, hn::Mul(high, depth)), last, last_pixel);
  }
  store(first_pixel, batch.first_pixels[kSide]);
  store(last_pixel, batch.last_pixels[kSide]);
  return hn::And(any_ahead, hn::Le(first_pixel, last_pixel));
}

HWY_INLINE LatticeBounds<Tag> boundBatch(const LatticeAim& aim, const BoxBatch& batch) {
  return boundInLattice(kTag, aim.lattice, [&](int corner, int axis) HWY_ATTR {
    return cornerAlong(batch, corner, aim.axes[axis]);
  });
}

/// The slab test, on nearness (1 / depth), which is linear in the ray and so needs no division.
/// Bit i of `kBetween` says that the sensor is between the two faces of axis i: a ray can then
/// only leave by them. Boxes that share a face compute the same products, so no ray slips through.
template <unsigned kBetween>
void castAtBox(const RayFrame& frame, const Slabs slabs) {
  const int lanes = static_cast<int>(hn::Lanes(kTag));
  const std::array<const float*, 3> row_rays = frame.row_rays;
  const std::ptrdiff_t stride = frame.stride;
  for (int column = slabs.left / lanes * lanes; column <= slabs.right; column += lanes) {
    // Pixels outside the rectangle are never written, however wide the packet is.
    const Floats columns = hn::Iota(kTag, static_cast<float>(column));
    const Mask inside = hn::And(hn::Ge(columns, splat(static_cast<float>(slabs.left))),
                                hn::Le(columns, splat(static_cast<float>(slabs.right))));
    const Floats least_exit = hn::IfThenZeroElse(inside, splat(kInfinity));
    const Floats x = hn::Load(kTag, frame.column_rays[0] + column);
    const Floats y = hn::Load(kTag, frame.column_rays[1] + column);
    const Floats z = hn::Load(kTag, frame.column_rays[2] + column);
    float* nearness = frame.nearness + slabs.top * stride + column;
    for (int row = slabs.top; row <= slabs.bottom; ++row, nearness += stride) {
      Floats entry = splat(kInfinity);
      Floats exit = least_exit;
      const auto clip = [&](int axis, Floats column_ray) HWY_ATTR {
        const Floats ray = hn::Add(column_ray, splat(row_rays[axis][row]));
        const Floats front = hn::Mul(ray, splat(slabs.front[axis]));
        exit = hn::Max(exit, hn::Mul(ray, splat(slabs.back[axis])));
        if (((kBetween >> axis) & 1U) != 0) {
          exit = hn::Max(exit, front);
        } else {
          entry = hn::Min(entry, front);
        }
      };
      clip(0, x);
      clip(1, y);
      clip(2, z);
      const Floats hit = hn::IfThenElseZero(hn::Le(exit, entry), entry);
      hn::Store(hn::Max(hit, hn::Load(kTag, nearness)), kTag, nearness);
    }
  }
}

HWY_INLINE void castAtLane(const RayFrame& frame, const BoxBatch& batch, int lane, int left,
                           int right) {
  constexpr std::array kCasts = {castAtBox<0>, castAtBox<1>, castAtBox<2>, castAtBox<3>,
                                 castAtBox<4>, castAtBox<5>, castAtBox<6>, castAtBox<7>};
  Slabs slabs{.front = {},
              .back = {},
              .left = left,
              .right = right,
              .top = static_cast<int>(batch.first_pixels[1][lane]),
              .bottom = static_cast<int>(batch.last_pixels[1][lane])};
  unsigned between = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const std::array faces = {batch.lows[axis][lane], batch.highs[axis][lane]};
    const auto behind = static_cast<unsigned>(faces[0] < 0.0F);
    slabs.front[axis] = 1.0F / faces[behind];
    slabs.back[axis] = 1.0F / faces[1 - behind];
    between |= (behind & static_cast<unsigned>(faces[1] > 0.0F)) << axis;
  }
  kCasts[between](frame, slabs);
}

/// Calls `cast(batch, in range)` for each vector of boxes of which some are in range.
template <class Cast>
HWY_INLINE void forEachBatch(const RayFrame& frame, const ObstacleBoxes& boxes, int first, int end,
                             const Cast& cast) {
  BoxBatch batch;
  for (; first < end; first += static_cast<int>(hn::Lanes(kTag))) {
    loadBatch(frame, boxes, first, batch);
    const Mask in_range = hn::And(hn::FirstN(kTag, end - first), withinRange(frame, batch));
    if (!hn::AllFalse(kTag, in_range)) cast(batch, in_range);
  }
}

/// Calls `visit(lane, left, right)` for each visible box.
template <class Visitor>
HWY_INLINE void forEachLane(const BoxBatch& batch, Mask visible, const Visitor& visit) {
  for (std::uint64_t lanes = bitsFromMask(kTag, visible); lanes != 0; lanes &= lanes - 1) {
    const int lane = std::countr_zero(lanes);
    visit(lane, static_cast<int>(batch.first_pixels[0][lane]),
          static_cast<int>(batch.last_pixels[0][lane]));
  }
}

/// Whether these rays all end before `distance`. It looks at whole packets, so at a few more.
HWY_INLINE bool endBefore(const RayFrame& frame, int row, int left, int right, float distance) {
  const int lanes = static_cast<int>(hn::Lanes(kTag));
  const float* nearness = frame.nearness + std::ptrdiff_t{row} * frame.stride;
  const Floats least = splat(frame.row_lengths[row] / distance);
  for (int column = left / lanes * lanes; column <= right; column += lanes) {
    const Mask goes_on = hn::Le(hn::Load(kTag, nearness + column), least);
    if (!hn::AllFalse(kTag, hn::And(goes_on, hn::FirstN(kTag, right + 1 - column)))) return false;
  }
  return true;
}

}  // namespace

bool hidesBox(const RayFrame& frame, const LatticeAim& aim, const Eigen::AlignedBox3f& box) {
  const float distance = box.exteriorDistance(Eigen::Vector3f::Zero());
  if (distance == 0.0F) return false;
  BoxBatch batch;
  for (int axis = 0; axis < 3; ++axis) {
    store(splat(box.min()[axis]), batch.lows[axis]);
    store(splat(box.max()[axis]), batch.highs[axis]);
  }
  const auto bounds = boundBatch(aim, batch);
  const auto whole = [](Floats values) HWY_ATTR { return static_cast<int>(hn::GetLane(values)); };
  bool hidden = true;
  aim.lattice.forEachRunOf(
      whole(bounds.first_column), whole(bounds.last_column), [&](int left, int right) HWY_ATTR {
        for (int row = whole(bounds.first_row); hidden && row <= whole(bounds.last_row); ++row) {
          hidden = endBefore(frame, row, left, right, distance);
        }
      });
  return hidden;
}

void castPinhole(const RayFrame& frame, const PinholeAim& aim, const ObstacleBoxes& boxes,
                 int first, int end) {
  forEachBatch(frame, boxes, first, end, [&](BoxBatch& batch, Mask visible) HWY_ATTR {
    visible = hn::And(visible, boundPixels<0>(frame, aim, batch));
    if (hn::AllFalse(kTag, visible)) return;
    visible = hn::And(visible, boundPixels<1>(frame, aim, batch));
    forEachLane(batch, visible, [&](int lane, int left, int right) HWY_ATTR {
      castAtLane(frame, batch, lane, left, right);
    });
  });
}

void castLattice(const RayFrame& frame, const LatticeAim& aim, const ObstacleBoxes& boxes,
                 int first, int end) {
  forEachBatch(frame, boxes, first, end, [&](BoxBatch& batch, Mask visible) HWY_ATTR {
    const auto bounds = boundBatch(aim, batch);
    store(bounds.first_column, batch.first_pixels[0]);
    store(bounds.last_column, batch.last_pixels[0]);
    store(bounds.first_row, batch.first_pixels[1]);
    store(bounds.last_row, batch.last_pixels[1]);
    visible = hn::And(visible, hn::And(hn::Le(bounds.first_column, bounds.last_column),
                                       hn::Le(bounds.first_row, bounds.last_row)));
    forEachLane(batch, visible, [&](int lane, int from, int to) HWY_ATTR {
      aim.lattice.forEachRunOf(from, to, [&](int left, int right) HWY_ATTR {
        castAtLane(frame, batch, lane, left, right);
      });
    });
  });
}

void takeDepths(const RayFrame& frame, float* depths) {
  const int lanes = static_cast<int>(hn::Lanes(kTag));
  const int width = frame.width;
  const Floats range = splat(frame.range);
  const float* column_squares = frame.column_squares;
  float* nearness = frame.nearness;
  for (int row = 0; row < frame.height; ++row, nearness += frame.stride, depths += width) {
    const Floats row_square = splat(frame.row_squares[row]);
    const Floats length = splat(frame.row_lengths[row]);
    for (int column = 0; column < width; column += lanes) {
      const Floats hit = hn::Load(kTag, nearness + column);
      hn::Store(hn::Zero(kTag), kTag, nearness + column);
      const Floats reach = hn::Mul(hit, range);
      const Floats ray_square = hn::Add(hn::Load(kTag, column_squares + column), row_square);
      const Floats depth = hn::IfThenElse(hn::Le(ray_square, hn::Mul(reach, reach)),
                                          hn::Div(length, hit), splat(kInfinity));
      if (column + lanes <= width) {
        hn::StoreU(depth, kTag, depths + column);
      } else {
        Lanes tail;
        hn::StoreU(depth, kTag, tail.data());
        std::copy_n(tail.begin(), width - column, depths + column);
      }
    }
  }
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace racer {

HWY_EXPORT(castPinhole);
HWY_EXPORT(castLattice);
HWY_EXPORT(hidesBox);
HWY_EXPORT(takeDepths);

void castRays(const RayFrame& frame, const PinholeAim& aim, const ObstacleBoxes& boxes, int first,
              int end) {
  HWY_DYNAMIC_DISPATCH(castPinhole)(frame, aim, boxes, first, end);
}

void castRays(const RayFrame& frame, const LatticeAim& aim, const ObstacleBoxes& boxes, int first,
              int end) {
  HWY_DYNAMIC_DISPATCH(castLattice)(frame, aim, boxes, first, end);
}

bool isHidden(const RayFrame& frame, const LatticeAim& aim, const Eigen::AlignedBox3f& box) {
  return HWY_DYNAMIC_DISPATCH(hidesBox)(frame, aim, box);
}

void takeDepths(const RayFrame& frame, float* depths) {
  HWY_DYNAMIC_DISPATCH(takeDepths)(frame, depths);
}

}  // namespace racer
#endif
