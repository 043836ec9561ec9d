#include "scenes/readers/scan_ground.hpp"

#include <algorithm>
#include <functional>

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
/// So many points may lie below it, for each that stands on it and each of its own.
constexpr double kMostBelow = 0.25;
constexpr double kMostBelowBareGround = 0.05;
/// Of the cells at the foot of a step. More lie under a ceiling; fewer are just the step's face.
constexpr double kMostCovered = 0.6;
/// Each costs a pass over the cloud.
constexpr std::size_t kMostSheets = 16;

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

template <class Visitor>
void ScanGround::forEachPoint(const PointCloud& cloud, Visitor visit) const {
  for (const Vec3& point : cloud) {
    if (covers(point)) visit(cellOf(point), point.z());
  }
}

std::vector<ScanGround::Sheet> ScanGround::sheets() const {
  std::vector<bool> taken(heights_.size());
  std::vector<Sheet> found;
  for (int seed = 0; seed < std::ssize(heights_); ++seed) {
    if (taken[seed] || heights_[seed] == kUnlimited) continue;
    Sheet sheet = {seed};
    taken[seed] = true;
    for (std::size_t next = 0; next < sheet.size(); ++next) {
      const int cell = sheet[next];
      forEachNear(cell, kWidestGap, [&](int other) {
        if (taken[other] || std::abs(heights_[other] - heights_[cell]) > kSteepestRise) return;
        taken[other] = true;
        sheet.push_back(other);
      });
    }
    found.push_back(std::move(sheet));
  }
  std::ranges::stable_sort(found, std::greater(), &Sheet::size);
  found.resize(std::min(found.size(), kMostSheets));
  return found;
}

/// It adjoins the ground so far, and neither goes on above the other, as over a cellar or a room.
bool ScanGround::isTerrace(const Sheet& sheet, const std::vector<double>& level,
                           const PointCloud& cloud) const {
  std::vector<double> top_of_step(heights_.size(), kUnlimited);
  for (const int cell : sheet) {
    forEachNear(cell, kWidestGap, [&](int other) {
      if (level[other] == kUnlimited) return;
      top_of_step[heights_[cell] < heights_[other] ? cell : other] =
          std::max(heights_[cell], heights_[other]);
    });
  }
  const auto feet = std::ssize(top_of_step) - std::ranges::count(top_of_step, kUnlimited);
  if (feet == 0) return false;
  std::vector<bool> covered(heights_.size());
  forEachPoint(cloud, [&](int cell, double z) {
    if (z - heights_[cell] > kRoughness && std::abs(z - top_of_step[cell]) < kSteepestRise)
      covered[cell] = true;
  });
  return static_cast<double>(std::ranges::count(covered, true)) <
         kMostCovered * static_cast<double>(feet);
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

ScanGround::Floor ScanGround::floorOf(const PointCloud& cloud) const {
  std::vector<bool> walled(heights_.size());
  forEachPoint(cloud, [&](int cell, double z) {
    if (z - heights_[cell] > kRoughness && z - heights_[cell] < kHeadroom) walled[cell] = true;
  });
  const auto open_cells = [&](const Sheet& sheet) {
    return static_cast<double>(
        std::ranges::count_if(sheet, [&](int cell) { return !walled[cell]; }));
  };
  Floor floor{std::vector(heights_.size(), kUnlimited)};
  std::vector<Sheet> others = sheets();
  for (auto next = others.begin(); next != others.end();) {
    for (const int cell : *next) floor.level[cell] = heights_[cell];
    floor.open_cells += open_cells(*next);
    others.erase(next);
    next = std::ranges::find_if(others, [&](const Sheet& sheet) {
      return open_cells(sheet) * square(kCellSide) >= kLeastOpenArea &&
             isTerrace(sheet, floor.level, cloud);
    });
  }
  spread(floor.level);
  return floor;
}

bool ScanGround::isGround(const Floor& floor, const PointCloud& cloud) const {
  double above = 0;
  double below = 0;
  double own = 0;
  forEachPoint(cloud, [&](int cell, double z) {
    const double height = z - floor.level[cell];
    double& off_level = height > 0 ? above : below;
    ++(std::abs(height) > kRoughness ? off_level : own);
  });
  const auto scanned =
      static_cast<double>(std::ssize(heights_) - std::ranges::count(heights_, kUnlimited));
  return floor.open_cells * square(kCellSide) >= kLeastOpenArea &&
         floor.open_cells >= kLeastOpenShare * scanned &&
         below <= kMostBelow * above + kMostBelowBareGround * own;
}

std::optional<ScanGround> ScanGround::find(const PointCloud& cloud, const Box& region) {
  ScanGround ground(region);
  std::vector<double>& lowest = ground.heights_;
  ground.forEachPoint(cloud, [&](int cell, double z) { lowest[cell] = std::min(lowest[cell], z); });
  const Floor floor = ground.floorOf(cloud);
  if (!ground.isGround(floor, cloud)) return std::nullopt;
  for (std::size_t cell = 0; cell < lowest.size(); ++cell) {
    if (lowest[cell] != kUnlimited) lowest[cell] = std::min(lowest[cell], floor.level[cell]);
  }
  ground.spread(lowest);
  return ground;
}

}  // namespace racer
