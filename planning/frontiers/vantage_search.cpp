#include "planning/frontiers/vantage_search.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/voxel_set.hpp"
#include "planning/frontiers/line_of_sight.hpp"

namespace racer {
namespace {

constexpr int kSectors = 24;
constexpr double kSectorAngle = 2.0 * kPi / kSectors;
/// As shares of the view's half height. What is new lies mostly at its edges.
constexpr std::array<double, 6> kSlopes = {-0.92, -0.7, -0.3, 0.3, 0.7, 0.92};
/// Of the sensor's range: how far from the opening a vantage may be, and how deep a ray counts.
constexpr double kSearchShare = 0.6;
constexpr double kCountedShare = 0.25;
/// Of the clearance.
constexpr double kColumnSpacing = 0.6;

}  // namespace

VantageSearch::VantageSearch(const OccupancyMap& map, DistanceField& field, const FieldOfView& view,
                             double clearance)
    : map_(map), field_(field), clearance_(clearance), range_(view.localRange()) {
  if (view.dependsOnYaw()) {
    half_view_ = static_cast<int>(radians(view.widthDeg()) / 2.0 / kSectorAngle);
  }
  const double middle = 0.5 * (view.slopeUp() - view.slopeDown());
  for (int sector = 0; sector < kSectors; ++sector) {
    for (const double slope : kSlopes) {
      rays_.push_back((levelDirection(sector * kSectorAngle) +
                       (middle + slope * view.halfHeightSlope()) * Vec3::UnitZ())
                          .normalized());
    }
  }
}

double VantageSearch::reach() const { return kSearchShare * range_; }

std::vector<Vantage> VantageSearch::around(const Vec3& opening, const Vec3& entry) {
  std::vector<Vantage> vantages;
  for (const Vec3& place : placesAround(opening, entry)) rate(place, vantages);
  return vantages;
}

std::vector<Vantage> VantageSearch::across(const Vec3& opening, const Vec3& entry, double slope) {
  const int way = slope > 0.0 ? 1 : -1;
  std::vector<Vantage> vantages;
  for (const Vec3& place : placesAround(opening, entry)) {
    if ((place - opening).head<2>().norm() < reach() && bordersUnknown(place, way) &&
        inSight(map_, place, opening)) {
      vantages.push_back({{place}, 1.0});
    }
  }
  const auto makes_room = [&](const Vantage& vantage) {
    const Vec3& from = vantage.viewpoint.position;
    return std::ranges::any_of(vantages, [&](const Vantage& other) {
      const Vec3& to = other.viewpoint.position;
      const double cleared = from.z() + slope * (to - from).head<2>().norm();
      return way * (cleared - opening.z()) > 0.0 && way * (cleared - to.z()) > clearance_;
    });
  };
  if (std::ranges::none_of(vantages, makes_room)) vantages.clear();
  return vantages;
}

bool VantageSearch::bordersUnknown(const Vec3& place, int way) const {
  const Grid& grid = map_.grid();
  const int steps = static_cast<int>(clearance_ / grid.voxelSize()) + 3;
  for (int step = 1; step <= steps; ++step) {
    const Index3 voxel = grid.voxelAt(place) + way * step * Index3::UnitZ();
    if (!grid.contains(voxel)) break;
    if (map_.at(voxel) != Occupancy::kFree) return map_.at(voxel) == Occupancy::kUnknown;
  }
  return false;
}

/// The ends of each upright run of flyable voxels, in some of the columns.
std::vector<Vec3> VantageSearch::placesAround(const Vec3& opening, const Vec3& entry) {
  const Grid& grid = map_.grid();
  const IndexBox voxels = grid.voxelsIn({opening.array() - reach(), opening.array() + reach()});
  const double room = square(clearance_ / grid.voxelSize() + 0.5) - 1e-9;
  VoxelSet flyable(voxels.sizes() + Index3::Ones());
  forEachIndex(voxels, [&](const Index3& voxel) {
    if (field_.squaredDistance(voxel) >= room) flyable.insert(voxel - voxels.min());
  });
  // The drone itself may be a little nearer to the unknown than a vantage is.
  std::vector<Index3> seeds;
  forEachIndex(grown(IndexBox(Index3(grid.voxelAt(entry) - voxels.min())), 1),
               [&](const Index3& voxel) { seeds.push_back(voxel); });
  const VoxelSet joined = flyable.connectedTo(seeds);

  const int stride = std::max(1, static_cast<int>(kColumnSpacing * clearance_ / grid.voxelSize()));
  std::vector<Vec3> places;
  joined.forEach([&](const Index3& voxel) {
    const bool is_inner =
        joined.contains(voxel + Index3::UnitZ()) && joined.contains(voxel - Index3::UnitZ());
    if (!is_inner && voxel.x() % stride == 0 && voxel.y() % stride == 0) {
      places.push_back(grid.centreOf(voxel + voxels.min()));
    }
  });
  return places;
}

void VantageSearch::rate(const Vec3& place, std::vector<Vantage>& vantages) const {
  std::array<double, kSectors> unknown{};
  for (std::size_t ray = 0; ray < rays_.size(); ++ray) {
    unknown[ray / kSlopes.size()] += unknownAlong(place, rays_[ray]) / kSlopes.size();
  }
  if (!half_view_) {
    const double sum = std::accumulate(unknown.begin(), unknown.end(), 0.0);
    if (sum > 0.0) vantages.push_back({{place}, sum / kSectors});
    return;
  }
  const int half_view = *half_view_;
  for (int sector = 0; sector < kSectors; ++sector) {
    double sum = 0.0;
    for (int side = -half_view; side <= half_view; ++side) {
      sum += unknown[(sector + side + kSectors) % kSectors];
    }
    if (sum > 0.0) {
      vantages.push_back({{place, wrapAngle(sector * kSectorAngle)}, sum / (2 * half_view + 1)});
    }
  }
}

double VantageSearch::unknownAlong(const Vec3& from, const Vec3& direction) const {
  const Grid& grid = map_.grid();
  const int steps = static_cast<int>(range_ / grid.voxelSize());
  const int enough = std::max(1, static_cast<int>(kCountedShare * steps));
  int unknown = 0;
  for (int step = 1; step <= steps && unknown < enough; ++step) {
    const Index3 voxel = grid.voxelAt(from + step * grid.voxelSize() * direction);
    if (!grid.contains(voxel)) break;
    const Occupancy state = map_.at(voxel);
    if (state == Occupancy::kOccupied) break;
    unknown += state == Occupancy::kUnknown ? 1 : 0;
  }
  return static_cast<double>(unknown) / enough;
}

}  // namespace racer
