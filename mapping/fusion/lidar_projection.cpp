#include "mapping/fusion/lidar_projection.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mapping/fusion/lidar_projection.cpp"
#include <hwy/foreach_target.h>

#include "mapping/fusion/lattice_bounds-inl.hpp"
#include "mapping/grid/lane_bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {
namespace {

constexpr int kMostLanes = 16;
using Tag = hn::CappedTag<float, kMostLanes>;
using Floats = hn::Vec<Tag>;
using Lanes = std::array<float, kMostLanes>;
constexpr Tag kTag;

/// Metres. Culling leaves this much room for rounding, so that it never decides a voxel.
constexpr float kSlack = 1e-3F;

HWY_INLINE Floats all(float value) { return hn::Set(kTag, value); }
HWY_INLINE Floats squared(Floats values) { return hn::Mul(values, values); }

/// Blocks by their places on the grid's three axes.
using Places = std::array<Lanes, 3>;

HWY_INLINE Floats distanceTo(const LidarProjection& scan, const BlockLattice& blocks,
                             const Places& places) {
  Floats sum = hn::Zero(kTag);
  for (int axis = 0; axis < 3; ++axis) {
    const Floats low =
        hn::Add(hn::Mul(hn::LoadU(kTag, places[axis].data()), all(kBlockSide * scan.voxel_size)),
                all(blocks.first_voxel_on_grid[axis]));
    const Floats gap = hn::Max(low, hn::Sub(all(-(kBlockSide - 1) * scan.voxel_size), low));
    sum = hn::Add(sum, squared(hn::ZeroIfNegative(gap)));
  }
  return hn::Sub(hn::Sqrt(sum), all(kSlack));
}

HWY_INLINE void sightLanes(const LidarProjection& scan, const BlockLattice& blocks,
                           const Eigen::Matrix<float, 3, 8>& corners, const Places& places,
                           int count, BlockSight* sights) {
  const Floats distance = distanceTo(scan, blocks, places);
  const auto in_range = hn::Le(distance, all(scan.range));
  if (hn::AllFalse(kTag, in_range)) return;
  const auto shift_along = [&](int axis) HWY_ATTR {
    Floats sum = hn::Zero(kTag);
    for (int i = 0; i < 3; ++i) {
      sum = hn::Add(sum, hn::Mul(hn::LoadU(kTag, places[i].data()), all(blocks.steps(axis, i))));
    }
    return sum;
  };
  const Floats x = shift_along(0);
  const Floats y = shift_along(1);
  const Floats z = shift_along(2);
  const auto bounds = boundInLattice(kTag, scan.lattice, [&](int corner, int axis) HWY_ATTR {
    if (axis == 0) return hn::Add(x, all(corners(0, corner)));
    return hn::Add(axis == 1 ? y : z, all(corners(axis, corner)));
  });
  std::array<Lanes, 5> fields{};
  hn::StoreU(bounds.first_column, kTag, fields[0].data());
  hn::StoreU(bounds.last_column, kTag, fields[1].data());
  hn::StoreU(bounds.first_row, kTag, fields[2].data());
  hn::StoreU(hn::IfThenElse(in_range, bounds.last_row, all(-1.0F)), kTag, fields[3].data());
  hn::StoreU(distance, kTag, fields[4].data());
  for (int i = 0; i < count; ++i) {
    sights[i] = {static_cast<int>(fields[0][i]), static_cast<int>(fields[1][i]),
                 static_cast<int>(fields[2][i]), static_cast<int>(fields[3][i]), fields[4][i]};
  }
}

/// A scan's lattice in floats.
struct Steps {
  explicit Steps(const RayLattice& lattice)
      : left(static_cast<float>(lattice.left)),
        top(static_cast<float>(lattice.top)),
        column(static_cast<float>(lattice.column_step)),
        row(static_cast<float>(lattice.row_step)),
        columns(static_cast<float>(lattice.columns)),
        rows(static_cast<float>(lattice.rows)) {}

  float left;
  float top;
  float column;
  float row;
  float columns;
  float rows;
};

/// At the centre's distance r, the nearest ray is at most sqrt(u² + ρ (ρ + u) α²) from it: ρ is the
/// centre's distance from the axis, α the difference in azimuth, and u that in elevation times r.
HWY_INLINE std::uint64_t crossLanes(const LidarProjection& scan, const Steps& steps,
                                    const Eigen::Vector3f& first, std::size_t offset, float reach,
                                    std::uint64_t wanted) {
  const Floats x = hn::Add(all(first.x()), hn::Load(kTag, &scan.slices.within[0][offset]));
  const Floats y = hn::Add(all(first.y()), hn::Load(kTag, &scan.slices.within[1][offset]));
  const Floats z = hn::Add(all(first.z()), hn::Load(kTag, &scan.slices.within[2][offset]));
  const Floats across_squared = hn::Add(squared(x), squared(y));
  const Floats distance = hn::Sqrt(hn::Add(across_squared, squared(z)));
  auto crossed = hn::And(maskFromBits(kTag, wanted), hn::Le(distance, all(reach)));
  if (hn::AllFalse(kTag, crossed)) return 0;

  const Floats across = hn::Sqrt(across_squared);
  const Floats zero = hn::Zero(kTag);
  const Floats down =
      hn::Mul(hn::Sub(all(steps.top), angleOf(kTag, z, across)), all(1 / steps.row));
  const Floats row = hn::Min(hn::Max(hn::Round(down), zero), all(steps.rows - 1));
  const Floats above = hn::Mul(hn::Abs(hn::Sub(down, row)), hn::Mul(distance, all(steps.row)));
  const Floats radius =
      hn::Sub(all(0.5F * scan.voxel_size), hn::Mul(distance, all(2 * kAngleError)));
  crossed = hn::And(crossed, hn::Lt(above, radius));
  if (hn::AllFalse(kTag, crossed)) return 0;

  const Floats right =
      hn::Mul(hn::Sub(all(steps.left), angleOf(kTag, y, x)), all(1 / steps.column));
  Floats column = hn::Round(right);
  if (!scan.lattice.wraps) column = hn::Min(hn::Max(column, zero), all(steps.columns - 1));
  const Floats beside = hn::Mul(hn::Sub(right, column), all(steps.column));
  const Floats miss =
      hn::Add(squared(above), hn::Mul(hn::Mul(across, hn::Add(across, above)), squared(beside)));
  crossed = hn::And(crossed, hn::Lt(miss, squared(radius)));
  if (hn::AllFalse(kTag, crossed)) return 0;

  column = hn::Add(column, hn::IfThenElseZero(hn::Lt(column, zero), all(steps.columns)));
  column = hn::IfThenZeroElse(hn::Ge(column, all(steps.columns)), column);
  const Floats pixel =
      hn::IfThenElseZero(crossed, hn::Add(hn::Mul(row, all(steps.columns)), column));
  const Floats range =
      hn::GatherIndex(kTag, scan.ranges, hn::ConvertTo(hn::RebindToSigned<Tag>(), pixel));
  return bitsFromMask(kTag, hn::And(crossed, hn::Lt(distance, range)));
}

}  // namespace

void sightEachBlock(const LidarProjection& scan, const BlockLattice& blocks, BlockSight* sights) {
  Eigen::Matrix<float, 3, 8> corners;
  for (int i = 0; i < 8; ++i) {
    const Eigen::Vector3f side = Index3(i & 1, (i >> 1) & 1, i >> 2).cast<float>();
    corners.col(i) =
        blocks.first_voxel + blocks.steps * (side.array() - 0.5F / kBlockSide).matrix();
  }
  Places places{};
  int count = 0;
  for (int y = 0; y < blocks.counts.y(); ++y) {
    for (int x = 0; x < blocks.counts.x(); ++x) {
      for (int z = 0; z < blocks.counts.z(); ++z) {
        places[0][count] = static_cast<float>(x);
        places[1][count] = static_cast<float>(y);
        places[2][count] = static_cast<float>(z);
        if (++count < static_cast<int>(hn::Lanes(kTag))) continue;
        sightLanes(scan, blocks, corners, places, count, sights);
        sights += count;
        count = 0;
      }
    }
  }
  sightLanes(scan, blocks, corners, places, count, sights);
}

BlockMask crossSlices(const LidarProjection& scan, const Eigen::Vector3f& first, float farthest,
                      const BlockMask& wanted) {
  const Steps steps(scan.lattice);
  const float reach = std::min(scan.range, farthest);
  return forWantedLanes(kTag, wanted, [&](int z, std::size_t offset, std::uint64_t bits) HWY_ATTR {
    return crossLanes(scan, steps, first + static_cast<float>(z) * scan.slices.to_next, offset,
                      reach, bits);
  });
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace racer {

HWY_EXPORT(sightEachBlock);
HWY_EXPORT(crossSlices);

void sightBlocks(const LidarProjection& scan, const BlockLattice& blocks,
                 std::vector<BlockSight>& sights) {
  sights.assign(blocks.counts.prod(), {});
  HWY_DYNAMIC_DISPATCH(sightEachBlock)(scan, blocks, sights.data());
}

BlockMask crossedVoxels(const LidarProjection& scan, const Eigen::Vector3f& first, float farthest,
                        const BlockMask& wanted) {
  return HWY_DYNAMIC_DISPATCH(crossSlices)(scan, first, farthest, wanted);
}

}  // namespace racer
#endif
