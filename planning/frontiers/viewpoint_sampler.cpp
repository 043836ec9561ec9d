#include "planning/frontiers/viewpoint_sampler.hpp"

#include <algorithm>

#include "planning/frontiers/line_of_sight.hpp"

namespace racer {
namespace {

constexpr std::size_t kMaxTargets = 16;
/// Counts on a little less than the whole view, which tilts as the drone brakes.
constexpr double kViewMargin = 0.95;
/// Rings keep this much further from floor and ceiling, where half the view would be wasted.
constexpr double kHeadroom = 0.4;
/// Metres up or down that a viewpoint may move to find room.
constexpr double kFarthestShift = 1.2;
/// Metres of unknown space that a look is trusted to get through. A longer stretch is mostly rock,
/// entered where its face was not seen. A lopsided view leaves whole floors so.
constexpr double kLongestGuess = 4.5;
constexpr double kLongestLopsidedGuess = 1.5;
/// A flat look at a floor runs through the frontier's own layer for up to so many voxels.
constexpr double kFewestGuessedVoxels = 6.0;

}  // namespace

ViewpointSampler::ViewpointSampler(const OccupancyMap& map, DistanceField& field,
                                   const FieldOfView& view, const ViewpointParams& params,
                                   Random random)
    : map_(map), field_(field), params_(checked(params)), view_(view.narrowed(kViewMargin)) {
  const auto count = static_cast<int>(std::round(360.0 / params_.step_deg));
  const double first = random.uniform(-kPi, kPi);
  for (int i = 0; i < count; ++i) {
    const double angle = first + 2.0 * kPi * i / count;
    directions_.push_back(levelDirection(angle));
  }
}

std::vector<RatedViewpoint> ViewpointSampler::sample(const Cluster& cluster) {
  chooseTargets(cluster);
  const Box box = map_.grid().bounds();
  const double headroom = std::min(0.5 * box.sizes().z(), params_.clearance + kHeadroom);
  Vec3 centre = cluster.centroid;
  centre.z() = std::max(box.min().z() + headroom, std::min(centre.z(), box.max().z() - headroom));

  std::vector<RatedViewpoint> found;
  const double ring_gap =
      (params_.max_radius - params_.min_radius) / std::max(1, params_.rings - 1);
  for (int ring = 0; ring < params_.rings; ++ring) {
    sampleRing(centre, params_.max_radius - ring * ring_gap, found);
  }
  // A pocket does not recede as it is seen, so there is no need to fly up to it.
  if (cluster.is_pocket && params_.far_rings) {
    for (const double share : {0.5, 0.63, 0.77}) sampleRing(centre, share * view_.range(), found);
  }
  // Where the usual rings have no room, as in a corner or among branches, try all distances.
  sampleUpTo(view_.localRange(), centre, found);
  if (view_.range() > view_.localRange()) sampleUpTo(view_.range(), centre, found);
  if (found.empty()) return found;

  std::ranges::stable_sort(found, std::greater<>(), &RatedViewpoint::coverage);
  const double enough = params_.min_share_of_best * found.front().coverage;
  std::erase_if(found, [&](const RatedViewpoint& rated) { return rated.coverage < enough; });
  if (std::ssize(found) > params_.keep) found.resize(params_.keep);
  return found;
}

void ViewpointSampler::chooseTargets(const Cluster& cluster) {
  targets_.clear();
  bounds_.setEmpty();
  const std::size_t count = std::min(kMaxTargets, cluster.samples.size());
  double total = 0.0;
  for (std::size_t i = 0; i < count; ++i) {
    const FrontierSample& sample = cluster.samples[i * cluster.samples.size() / count];
    targets_.push_back({map_.grid().centreOf(sample.voxel), static_cast<double>(sample.weight)});
    bounds_.extend(targets_.back().position);
    total += sample.weight;
  }
  for (Target& target : targets_) target.share /= total;
}

/// Only while nothing is found.
void ViewpointSampler::sampleUpTo(double range, const Vec3& centre,
                                  std::vector<RatedViewpoint>& found) {
  for (const double lift : {0.0, 0.5, -0.5, 1.0, -1.0}) {
    if (!found.empty()) break;
    for (int ring = 1; ring <= 7; ++ring) {
      sampleRing(centre + lift * Vec3::UnitZ(), range * (ring + 0.5) / 9.0, found);
    }
  }
}

void ViewpointSampler::sampleRing(const Vec3& centre, double radius,
                                  std::vector<RatedViewpoint>& found) {
  const Vec3 middle(centre.x(), centre.y(), heightOfRing(centre.z(), radius));
  for (const Vec3& forward : directions_) {
    const std::optional<Vec3> position = roomNear(middle - radius * forward);
    if (!position) continue;
    const double share = coverage(*position, forward);
    if (share >= params_.min_coverage) found.push_back({{*position, headingOf(forward)}, share});
  }
}

bool ViewpointSampler::isLopsided() const {
  return std::min(view_.slopeUp(), view_.slopeDown()) < FieldOfView::kLeastLevelSlope;
}

/// As near to `level` as lets the view hold the cluster from top to bottom.
double ViewpointSampler::heightOfRing(double level, double radius) const {
  if (!isLopsided()) return level;
  const double lowest = bounds_.max().z() - radius * view_.slopeUp();
  const double highest = bounds_.min().z() + radius * view_.slopeDown();
  const Box box = map_.grid().bounds();
  const double height =
      lowest <= highest ? std::clamp(level, lowest, highest) : 0.5 * (lowest + highest);
  return std::max(box.min().z() + params_.clearance,
                  std::min(height, box.max().z() - params_.clearance));
}

std::optional<Vec3> ViewpointSampler::roomNear(const Vec3& place) {
  const Grid& grid = map_.grid();
  const auto has_room = [&](const Vec3& position) {
    const Index3 voxel = grid.voxelAt(position);
    return grid.contains(voxel) && map_.at(voxel) == Occupancy::kFree &&
           field_.clearance(position) >= params_.clearance;
  };
  if (has_room(place)) return place;
  // In a low box, the only layer with room may lie between the heights of the rings.
  const bool is_low = grid.bounds().sizes().z() < 2.0 * (params_.clearance + kHeadroom);
  const int steps =
      isLopsided() || is_low ? static_cast<int>(kFarthestShift / grid.voxelSize()) : 0;
  for (int step = 1; step <= steps; ++step) {
    for (const int side : {1, -1}) {
      const Vec3 position = place + side * step * grid.voxelSize() * Vec3::UnitZ();
      if (has_room(position)) return position;
    }
  }
  return std::nullopt;
}

double ViewpointSampler::coverage(const Vec3& position, const Vec3& forward) const {
  const double longest_guess = std::max(isLopsided() ? kLongestLopsidedGuess : kLongestGuess,
                                        kFewestGuessedVoxels * map_.grid().voxelSize());
  double share = 0.0;
  for (const Target& target : targets_) {
    if (view_.contains(target.position - position, forward) &&
        inSight(map_, position, target.position, longest_guess)) {
      share += target.share;
    }
  }
  return share;
}

}  // namespace racer
