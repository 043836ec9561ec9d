#include "planning/gain/regions.hpp"

#include <algorithm>

namespace racer {
namespace {

/// Columns, on average. A camera that passes through a tile sees about all of it.
constexpr double kTileSide = 10.4;

}  // namespace

void Regions::survey(const ColumnMap& columns, const ColumnBox& area) {
  window_ = ColumnWindow(area);
  passages_.assign(window_.cellCount(), Passage::kClosed);
  tiles_.assign(window_.cellCount(), kNone);
  labels_.assign(window_.cellCount(), kNone);
  regions_.clear();
  const Index2& size = columns.size();
  const Index2 tiles = (size.cast<double>() / kTileSide).array().round().cast<int>().max(1);
  for (int y = area.min().y(); y <= area.max().y(); ++y) {
    const int first_tile = y * tiles.y() / size.y() * tiles.x();
    int cell = window_.cellOf({area.min().x(), y});
    for (int x = area.min().x(); x <= area.max().x(); ++x, ++cell) {
      if (columns.slice().roomAt(columns.centreOf({x, y})) >= least_room_) {
        const bool is_unknown = columns.unknownArea({x, y}) > 0.5 * square(columns.columnWidth());
        passages_[cell] = is_unknown ? Passage::kUnknown : Passage::kKnown;
      }
      tiles_[cell] = first_tile + x * tiles.x() / size.x();
    }
  }
  for (int cell = 0; cell < window_.cellCount(); ++cell) {
    if (isOpen(cell) && labels_[cell] == kNone) flood(cell, columns);
  }
}

void Regions::flood(int seed, const ColumnMap& columns) {
  const auto label = static_cast<int>(regions_.size());
  members_.assign(1, seed);
  labels_[seed] = label;
  double unknown = 0.0;
  Vec2 moment = Vec2::Zero();
  for (std::size_t next = 0; next < members_.size(); ++next) {
    const int cell = members_[next];
    const Index2 column = window_.columnOf(cell);
    if (const double area = columns.unknownArea(column); area > 0.0) {
      unknown += area;
      moment += area * column.cast<double>();
    }
    if (splits_ && !isOpen(cell)) continue;
    for (const int other : {cell - 1, cell + 1, cell - window_.stride(), cell + window_.stride()}) {
      if (labels_[other] != kNone || tiles_[other] == kNone) continue;
      if ((isOpen(other) || !splits_) && tiles_[other] != tiles_[seed]) continue;
      labels_[other] = label;
      members_.push_back(other);
    }
  }
  Region& region = regions_.emplace_back(Region{seed, unknown});
  if (unknown == 0.0) return;
  const Vec2 middle = moment / unknown;
  double least = kUnlimited;
  for (const int cell : members_) {
    const double distance = (window_.columnOf(cell).cast<double>() - middle).squaredNorm();
    if (!isOpen(cell) || distance >= least) continue;
    least = distance;
    region.anchor = cell;
  }
}

int Regions::openCellNear(const Index2& column) const {
  static constexpr std::array<std::array<int, 2>, 9> kOffsets = {
      {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
  for (const auto& [x, y] : kOffsets) {
    const int cell = window_.cellOf(column + Index2(x, y));
    if (isOpen(cell)) return cell;
  }
  return 0;
}

}  // namespace racer
