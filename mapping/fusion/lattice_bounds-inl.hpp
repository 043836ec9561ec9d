// Included once for each Highway target, after hwy/highway.h.
#if defined(RACER_MAPPING_LATTICE_BOUNDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef RACER_MAPPING_LATTICE_BOUNDS_INL
#undef RACER_MAPPING_LATTICE_BOUNDS_INL
#else
#define RACER_MAPPING_LATTICE_BOUNDS_INL
#endif

#include "core/sensors/lidar.hpp"
#include "mapping/grid/lane_angles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {

/// For each lane's box, the rays of a lattice that may touch it. The bounds are whole numbers, and
/// inclusive. In a lattice that wraps, the columns may run over either end, but not all the way
/// round. A box that no ray touches has a first bound above its last.
template <class D>
struct LatticeBounds {
  hn::Vec<D> first_column;
  hn::Vec<D> last_column;
  hn::Vec<D> first_row;
  hn::Vec<D> last_row;
};

/// `along(corner, axis)` gives one coordinate, in the sensor's frame, of one corner of the boxes.
/// Corners 0 and 7 lie opposite each other.
template <class D, class Corners>
HWY_INLINE LatticeBounds<D> boundInLattice(D d, const RayLattice& lattice, const Corners& along) {
  const auto all = [&](double value) HWY_ATTR { return hn::Set(d, static_cast<float>(value)); };
  const auto zero = hn::Zero(d);
  const auto middle_x = hn::Add(along(0, 0), along(7, 0));
  const auto middle_y = hn::Add(along(0, 1), along(7, 1));
  const auto length = hn::Sqrt(hn::Add(hn::Mul(middle_x, middle_x), hn::Mul(middle_y, middle_y)));
  const auto to_x = hn::Div(middle_x, hn::Max(length, all(1e-12)));
  const auto to_y = hn::Div(middle_y, hn::Max(length, all(1e-12)));
  auto nearest = all(1e9);
  auto farthest_squared = zero;
  auto lowest = all(1e9);
  auto highest = all(-1e9);
  auto rightmost = all(1e9);
  auto leftmost = all(-1e9);
  for (int corner = 0; corner < 8; ++corner) {
    const auto x = along(corner, 0);
    const auto y = along(corner, 1);
    const auto z = along(corner, 2);
    const auto ahead = hn::Add(hn::Mul(x, to_x), hn::Mul(y, to_y));
    const auto slope =
        hn::Div(hn::Sub(hn::Mul(y, to_x), hn::Mul(x, to_y)), hn::Max(ahead, all(1e-9)));
    nearest = hn::Min(nearest, ahead);
    farthest_squared = hn::Max(farthest_squared, hn::Add(hn::Mul(x, x), hn::Mul(y, y)));
    lowest = hn::Min(lowest, z);
    highest = hn::Max(highest, z);
    rightmost = hn::Min(rightmost, slope);
    leftmost = hn::Max(leftmost, slope);
  }
  // So near the axis, rounding could turn a corner's bearing by more than the margin.
  const auto farthest = hn::Sqrt(farthest_squared);
  const auto surrounds = hn::Le(nearest, hn::Mul(farthest, all(0.01)));
  nearest = hn::IfThenZeroElse(surrounds, nearest);

  const auto steps = [&](double first, hn::Vec<D> angle, double step)
                         HWY_ATTR { return hn::Mul(hn::Sub(all(first), angle), all(1.0 / step)); };
  constexpr double kMargin = 8 * kAngleError;
  const auto top = angleOf(d, highest, hn::IfThenElse(hn::Gt(highest, zero), nearest, farthest));
  const auto bottom = angleOf(d, lowest, hn::IfThenElse(hn::Lt(lowest, zero), nearest, farthest));
  const auto bearing = angleOf(d, middle_y, middle_x);
  const auto left = hn::Add(bearing, angleOf(d, leftmost, all(1.0)));
  const auto right = hn::Add(bearing, angleOf(d, rightmost, all(1.0)));
  auto first = hn::Ceil(steps(lattice.left - kMargin, left, lattice.column_step));
  auto last = hn::Floor(steps(lattice.left + kMargin, right, lattice.column_step));
  auto everywhere = surrounds;
  if (!lattice.wraps) {
    // A box behind may show at both ends of a wide view.
    const double hidden = 2 * kPi - lattice.columns * lattice.column_step;
    everywhere = hn::Or(everywhere, hn::Gt(hn::Max(left, hn::Neg(right)), all(kPi + hidden / 2)));
    first = hn::Max(first, zero);
    last = hn::Min(last, all(lattice.columns - 1));
  }
  return {hn::IfThenZeroElse(everywhere, first),
          hn::IfThenElse(everywhere, all(lattice.columns - 1), last),
          hn::Max(hn::Ceil(steps(lattice.top - kMargin, top, lattice.row_step)), zero),
          hn::Min(hn::Floor(steps(lattice.top + kMargin, bottom, lattice.row_step)),
                  all(lattice.rows - 1))};
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
