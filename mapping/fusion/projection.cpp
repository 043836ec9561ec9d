#include "mapping/fusion/projection.hpp"

#include <algorithm>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mapping/fusion/projection.cpp"
#include <hwy/foreach_target.h>

#include "mapping/grid/lane_bits-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace racer::HWY_NAMESPACE {

/// No image is narrower than a vector, so a row's last vector can overlap the one before it.
using RowTag = hn::CappedTag<float, 16>;

void reduceRows(const float* depths, int width, int rows, float* nearest, float* farthest) {
  const RowTag d;
  const int lanes = static_cast<int>(hn::Lanes(d));
  for (int next = 0; next < width; next += lanes) {
    const int column = std::min(next, width - lanes);
    auto low = hn::Set(d, std::numeric_limits<float>::infinity());
    auto high = hn::Zero(d);
    const float* pixel = depths + column;
    for (int row = 0; row < rows; ++row, pixel += width) {
      const auto raw = hn::LoadU(d, pixel);
      const auto depth = hn::IfThenElseZero(hn::Gt(raw, hn::Zero(d)), raw);
      low = hn::Min(low, depth);
      high = hn::Max(high, depth);
    }
    hn::StoreU(low, d, nearest + column);
    hn::StoreU(high, d, farthest + column);
  }
}

/// Reads up to a vector past the last column.
DepthBounds reduceStrips(const float* nearest, const float* farthest, int width, int strips,
                         int columns) {
  const RowTag d;
  auto low = hn::Set(d, std::numeric_limits<float>::infinity());
  auto high = hn::Zero(d);
  for (int column = 0; column < columns; column += static_cast<int>(hn::Lanes(d))) {
    auto column_low = hn::LoadU(d, nearest + column);
    auto column_high = hn::LoadU(d, farthest + column);
    for (int strip = 1, at = column + width; strip < strips; ++strip, at += width) {
      column_low = hn::Min(column_low, hn::LoadU(d, nearest + at));
      column_high = hn::Max(column_high, hn::LoadU(d, farthest + at));
    }
    const auto inside = hn::FirstN(d, std::min<std::size_t>(columns - column, hn::Lanes(d)));
    low = hn::IfThenElse(inside, hn::Min(low, column_low), low);
    high = hn::IfThenElse(inside, hn::Max(high, column_high), high);
  }
  return {hn::GetLane(hn::MinOfLanes(d, low)), hn::GetLane(hn::MaxOfLanes(d, high))};
}

HWY_INLINE std::uint64_t projectVoxels(const Projection& view, const Eigen::Vector3f& first,
                                       std::size_t offset, DepthBounds bounds,
                                       std::uint64_t wanted) {
  const RowTag d;
  const hn::RebindToSigned<RowTag> di;
  const auto x = hn::Add(hn::Set(d, first.x()), hn::Load(d, &view.slices.within[0][offset]));
  const auto y = hn::Add(hn::Set(d, first.y()), hn::Load(d, &view.slices.within[1][offset]));
  const auto z = hn::Add(hn::Set(d, first.z()), hn::Load(d, &view.slices.within[2][offset]));
  const auto squared = hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Mul(z, z));

  // Pixels from the image's centre.
  const auto inverse = hn::Div(hn::Set(d, 1.0F), x);
  const auto left = hn::Mul(hn::Mul(y, hn::Set(d, view.column_scale)), inverse);
  const auto up = hn::Mul(hn::Mul(z, hn::Set(d, view.row_scale)), inverse);
  const auto half_width = hn::Set(d, 0.5F * static_cast<float>(view.width));
  const auto half_height = hn::Set(d, 0.5F * static_cast<float>(view.height));

  auto in_view = hn::And(maskFromBits(d, wanted), hn::Gt(x, hn::Zero(d)));
  in_view = hn::And(in_view, hn::Lt(x, hn::Set(d, bounds.farthest)));
  in_view = hn::And(in_view, hn::Le(squared, hn::Set(d, view.squared_range)));
  in_view = hn::And(in_view, hn::Lt(hn::Abs(left), half_width));
  in_view = hn::And(in_view, hn::Lt(hn::Abs(up), half_height));
  // The gather costs more than all the rest, and the bounds often make it needless.
  if (hn::AllFalse(d, hn::And(in_view, hn::Ge(x, hn::Set(d, bounds.nearest))))) {
    return bitsFromMask(d, in_view);
  }
  const auto column = hn::ConvertTo(di, hn::IfThenElseZero(in_view, hn::Sub(half_width, left)));
  const auto row = hn::ConvertTo(di, hn::IfThenElseZero(in_view, hn::Sub(half_height, up)));
  const auto pixel =  // a sum can round up to the image's edge
      hn::Add(hn::Mul(hn::Min(row, hn::Set(di, view.height - 1)), hn::Set(di, view.width)),
              hn::Min(column, hn::Set(di, view.width - 1)));
  return bitsFromMask(d, hn::And(in_view, hn::Lt(x, hn::GatherIndex(d, view.depths, pixel))));
}

BlockMask projectSlices(const Projection& view, const Eigen::Vector3f& first, DepthBounds bounds,
                        const BlockMask& wanted) {
  return forWantedLanes(
      RowTag(), wanted, [&](int z, std::size_t offset, std::uint64_t bits) HWY_ATTR {
        return projectVoxels(view, first + static_cast<float>(z) * view.slices.to_next, offset,
                             bounds, bits);
      });
}

}  // namespace racer::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace racer {
namespace {

HWY_EXPORT(reduceRows);
HWY_EXPORT(reduceStrips);
HWY_EXPORT(projectSlices);

constexpr int kPadding = 16;

}  // namespace

void DepthStrips::summarise(const DepthImage& image) {
  width_ = image.width;
  const int size = (image.height + strip_rows_ - 1) / strip_rows_ * width_ + kPadding;
  nearest_.resize(size);
  farthest_.resize(size);
  const auto reduce = HWY_DYNAMIC_DISPATCH(reduceRows);
  for (int row = 0, at = 0; row < image.height; row += strip_rows_, at += width_) {
    reduce(&image.depths[static_cast<std::size_t>(row) * width_], width_,
           std::min(strip_rows_, image.height - row), &nearest_[at], &farthest_[at]);
  }
}

DepthBounds DepthStrips::boundsIn(const Eigen::AlignedBox2i& pixels) const {
  const int first_strip = pixels.min().y() / strip_rows_;
  const int strips = pixels.max().y() / strip_rows_ - first_strip + 1;
  const int at = first_strip * width_ + pixels.min().x();
  return HWY_DYNAMIC_DISPATCH(reduceStrips)(&nearest_[at], &farthest_[at], width_, strips,
                                            pixels.sizes().x() + 1);
}

BlockMask projectBlock(const Projection& projection, const Eigen::Vector3f& first,
                       DepthBounds bounds, const BlockMask& wanted) {
  return HWY_DYNAMIC_DISPATCH(projectSlices)(projection, first, bounds, wanted);
}

}  // namespace racer
#endif
