#include "scenes/readers/scan_ground.hpp"

#include <algorithm>

#include "core/parameters.hpp"

namespace racer {
namespace {

constexpr double kCellSide = 0.5;
/// Between neighbouring cells: a slope of 35 degrees.
constexpr double kSteepestRise = 0.35;
/// In cells. A scanner's rings lie far apart on distant ground.
constexpr int kWidestGap = 3;
/// Points this near the lowest of their cell are the ground's own roughness.
constexpr double kRoughness = 0.5;
/// A cell with a point between that and this height holds a wall or a trunk.
constexpr double kHeadroom = 1.5;
/// In square metres, and as a share of the cells with points: the open floor that a ground needs.
/// The feet of walls form a sheet too.
constexpr double kLeastOpenArea = 10.0;
constexpr double kLeastOpenShare = 0.3;
/// Of the points that stand on it.
constexpr double kMostBelow = 0.25;

}  // namespace

ScanGround::ScanGround(const Box& region)
    : region_(region.min().head<2>(), region.max().head<2>()),
      size_((region_.sizes() / kCellSide).cast<int>().array() + 1),
      heights_(size_.prod(), kUnlimited) {}

bool ScanGround::covers(const Vec3& place) const { return region_.contains(place.head<2>()); }

int ScanGround::cellOf(const Vec3& place) const {
  const Eigen::Vector2i cell = ((place.head<2>() - region_.min()) / kCellSide).cast<int>();
  return cell.y() * size_.x() + cell.x();
}

template <class Visitor>
void ScanGround::forEachNear(int cell, int reach, Visitor visit) const {
  const int x = cell % size_.x();
  const int y = cell / size_.x();
  for (int row = std::max(y - reach, 0); row <= std::min(y + reach, size_.y() - 1); ++row) {
    for (int at = std::max(x - reach, 0); at <= std::min(x + reach, size_.x() - 1); ++at) {
      visit(row * size_.x() + at);
    }
  }
}

std::vector<int> ScanGround::largestSheet() const {
  std::vector<bool> taken(heights_.size());
  std::vector<int> largest;
  for (int seed = 0; seed < std::ssize(heights_); ++seed) {
    if (taken[seed] || heights_[seed] == kUnlimited) continue;
    std::vector<int> sheet = {seed};
    taken[seed] = true;
    for (std::size_t next = 0; next < sheet.size(); ++next) {
      const int cell = sheet[next];
      forEachNear(cell, kWidestGap, [&](int other) {
        if (taken[other] || std::abs(heights_[other] - heights_[cell]) > kSteepestRise) return;
        taken[other] = true;
        sheet.push_back(other);
      });
    }
    if (sheet.size() > largest.size()) largest = std::move(sheet);
  }
  return largest;
}

void ScanGround::spread(std::vector<double>& heights) const {
  std::vector<int> queue;
  for (int cell = 0; cell < std::ssize(heights); ++cell) {
    if (heights[cell] != kUnlimited) queue.push_back(cell);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int cell = queue[next];
    forEachNear(cell, 1, [&](int other) {
      if (heights[other] != kUnlimited) return;
      heights[other] = heights[cell];
      queue.push_back(other);
    });
  }
}

std::optional<ScanGround> ScanGround::find(const PointCloud& cloud, const Box& region) {
  ScanGround ground(region);
  std::vector<double>& lowest = ground.heights_;
  const auto for_each_point = [&](auto visit) {
    for (const Vec3& point : cloud) {
      if (ground.covers(point)) visit(ground.cellOf(point), point.z());
    }
  };
  for_each_point([&](int cell, double z) { lowest[cell] = std::min(lowest[cell], z); });
  const std::vector<int> sheet = ground.largestSheet();
  std::vector<double> level(lowest.size(), kUnlimited);
  for (const int cell : sheet) level[cell] = lowest[cell];
  ground.spread(level);

  std::vector<bool> walled(lowest.size());
  double above = 0;
  double below = 0;
  for_each_point([&](int cell, double z) {
    const double height = z - level[cell];
    if (height > kRoughness && height < kHeadroom) walled[cell] = true;
    if (std::abs(height) > kRoughness) ++(height > 0 ? above : below);
  });
  const auto open =
      static_cast<double>(std::ranges::count_if(sheet, [&](int cell) { return !walled[cell]; }));
  const auto scanned =
      static_cast<double>(std::ssize(lowest) - std::ranges::count(lowest, kUnlimited));
  if (open * square(kCellSide) < kLeastOpenArea || open < kLeastOpenShare * scanned ||
      below > kMostBelow * above) {
    return std::nullopt;
  }

  for (std::size_t cell = 0; cell < lowest.size(); ++cell) {
    if (lowest[cell] != kUnlimited) lowest[cell] = std::min(lowest[cell], level[cell]);
  }
  ground.spread(lowest);
  return ground;
}

}  // namespace racer
