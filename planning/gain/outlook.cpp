#include "planning/gain/outlook.hpp"

#include <algorithm>
#include <numeric>

namespace racer {
namespace {

/// Columns. A camera that sees further is counted on for no more.
constexpr int kLongestSight = 12;
/// The share of the rays that unseen obstacles stop in a wholly unknown column.
constexpr float kHaze = 0.047F;

/// Columns and bands at the edge of the view are seen only in part.
constexpr double kRangeMargin = 0.8;
constexpr double kBandMargin = 0.9;
constexpr float kFaintestLight = 0.35F;
constexpr int kBandVoxels = 2 * kOctantSide * kOctantSide * kOctantSide;
constexpr int kSumsSide = Outlook::kSide + 1;

}  // namespace

Outlook::Outlook(ColumnMap& columns, const FieldOfView& view)
    : columns_(columns),
      sectors_in_view_(static_cast<int>(std::round(view.widthDeg() * kSectors / 360.0))),
      unknown_sums_(std::size_t{kSumsSide} * kSumsSide) {
  const double reach =
      std::min<double>(kLongestSight, view.range() / columns.columnWidth()) - kRangeMargin;
  radius_ = static_cast<int>(reach);
  std::vector<Index2> disc;
  for (int y = -radius_; y <= radius_; ++y) {
    for (int x = -radius_; x <= radius_; ++x) {
      if (x * x + y * y <= square(reach)) disc.emplace_back(x, y);
    }
  }
  std::ranges::stable_sort(disc, {}, [](const Index2& place) { return place.squaredNorm(); });
  const auto index_of = [&](const Index2& place) {
    return static_cast<int>(std::ranges::find(disc, place) - disc.begin());
  };
  for (const Index2& place : disc) {
    const Index2 inward = place.cwiseSign();
    const Index2 extent = place.cwiseAbs();
    const Index2 straight =
        extent.x() >= extent.y() ? Index2(inward.x(), 0) : Index2(0, inward.y());
    const double turns = math::atan2(place.y(), place.x()) / (2.0 * kPi) + 1.0 + 1e-9;
    const double half_height = place.cast<double>().norm() * view.halfHeightSlope();
    spokes_.push_back(
        {place.y() * kSide + place.x(), index_of(place - straight), index_of(place - inward),
         static_cast<float>(extent.minCoeff()) / static_cast<float>(std::max(1, extent.maxCoeff())),
         static_cast<int>(turns * kSectors) % kSectors,
         std::clamp(static_cast<int>(half_height - kBandMargin), 0, ColumnMap::kBands - 1)});
  }
  spokes_by_sector_.resize(spokes_.size() - 1);
  std::iota(spokes_by_sector_.begin(), spokes_by_sector_.end(), 1);
  std::ranges::stable_sort(spokes_by_sector_, {}, [&](int spoke) { return spokes_[spoke].sector; });
  light_in_.resize(spokes_.size());
  light_out_.resize(spokes_.size(), 1.0F);
}

int Outlook::centreOn(const Vec2& position, int level) {
  corner_ = columns_.columnOf(position).array() - kSide / 2;
  const Eigen::AlignedBox2i area(
      corner_.cwiseMax(0), Index2((corner_.array() + kSide).min(columns_.size().array()) - 1));
  const int revealed = columns_.refresh(area, level);
  cells_.assign(std::size_t{kSide} * kSide, {});
  targets_.clear();
  panoramas_.clear();
  glimpses_.clear();
  for (int y = 0; y < kSide; ++y) {
    int in_row = 0;
    for (int x = 0; x < kSide; ++x) {
      if (const Index2 place = corner_ + Index2(x, y); area.contains(place)) {
        const ColumnMap::Column& column = columns_.at(place);
        Cell& cell = cells_[y * kSide + x];
        const float unknown_share = static_cast<float>(column.unknown.front()) / kBandVoxels;
        cell.clearness = column.clearness * (1.0F - kHaze * unknown_share);
        if (column.unknown.back() > 0 && column.promise > 0.0F) {
          cell.target = static_cast<int>(targets_.size());
          targets_.push_back({place, {}});
          std::ranges::copy(column.unknown, targets_.back().unknown.begin());
          in_row += column.unknown.back();
          fullest_column_ = std::max<int>(fullest_column_, column.unknown.back());
        }
      }
      unknown_sums_[(y + 1) * kSumsSide + x + 1] = unknown_sums_[y * kSumsSide + x + 1] + in_row;
    }
  }
  return revealed;
}

float Outlook::unknownShareAround(const Target& target, int radius) const {
  const Index2 low = ((target.column - corner_).array() - radius).max(0);
  const Index2 high = ((target.column - corner_).array() + radius + 1).min(kSide);
  const auto sum = [&](int x, int y) { return unknown_sums_[y * kSumsSide + x]; };
  const int voxels = sum(high.x(), high.y()) - sum(low.x(), high.y()) - sum(high.x(), low.y()) +
                     sum(low.x(), low.y());
  return static_cast<float>(voxels) / static_cast<float>(fullest_column_ * (high - low).prod());
}

int Outlook::cellAt(const Vec2& position, int margin) const {
  const Index2 place = columns_.columnOf(position) - corner_;
  if (place.minCoeff() < margin || place.maxCoeff() >= kSide - margin) return -1;
  return place.y() * kSide + place.x();
}

int Outlook::targetAt(const Vec2& position) const {
  const int cell = cellAt(position, 0);
  return cell < 0 ? -1 : cells_[cell].target;
}

const Outlook::Panorama* Outlook::panoramaAt(const Vec2& position) {
  const int cell = cellAt(position, radius_);
  if (cell < 0) return nullptr;
  if (cells_[cell].panorama < 0) {
    cells_[cell].panorama = static_cast<int>(panoramas_.size());
    panoramas_.push_back(survey(cell));
  }
  return &panoramas_[cells_[cell].panorama];
}

void Outlook::markSeen(const Vec2& position, double yaw, std::span<float> seen) {
  const Panorama* panorama = panoramaAt(position);
  if (panorama == nullptr) return;
  const int first = firstSectorInView(wrapAngle(yaw));
  for (int sector = first; sector < first + sectors_in_view_; ++sector) {
    for (const auto& [target, voxels] : glimpses(*panorama, sector))
      seen[target] = std::max(seen[target], voxels);
  }
}

Outlook::Panorama Outlook::survey(int cell) {
  const Cell* eye = &cells_[cell];
  for (std::size_t i = 1; i < spokes_.size(); ++i) {
    const Spoke& spoke = spokes_[i];
    const float straight = light_out_[spoke.straight];
    light_in_[i] = straight + spoke.diagonal_share * (light_out_[spoke.diagonal] - straight);
    light_out_[i] = light_in_[i] * eye[spoke.offset].clearness;
  }
  Panorama panorama;
  int next_sector = 0;
  for (const int i : spokes_by_sector_) {
    const Spoke& spoke = spokes_[i];
    const int target = eye[spoke.offset].target;
    if (target < 0 || light_in_[i] < kFaintestLight) continue;
    while (next_sector <= spoke.sector)
      panorama.first_glimpse[next_sector++] = static_cast<int>(glimpses_.size());
    // Light spreads sideways as it is passed on, and squaring it sharpens the shadows again.
    glimpses_.push_back(
        {target, light_in_[i] * light_in_[i] * targets_[target].unknown[spoke.band]});
  }
  while (next_sector <= kSectors)
    panorama.first_glimpse[next_sector++] = static_cast<int>(glimpses_.size());
  return panorama;
}

}  // namespace racer
