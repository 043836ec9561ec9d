#include "estimation/team_fixes.hpp"

#include <algorithm>
#include <utility>

#include "estimation/naming.hpp"

namespace racer {
namespace {

/// A beacon that was heard longer ago no longer says where its sender is. Both times are two frames
/// at the least.
constexpr Tick kBeaconLife = 3 * kTicksPerSecond / 10;
constexpr Tick kStillInSight = kTicksPerSecond / 2;
/// Metres, for the guess at where a teammate has got to since its beacon.
constexpr double kBeaconNoise = 0.025;
/// Both in variances. A range may be an outlier, so it counts against a pair only this much.
constexpr double kNamingGate = 16.0;
constexpr double kMostRangeCost = 9.0;
/// In each frame, and in square metres.
constexpr double kSuspicionGrowth = 1.4;
constexpr double kSuspicionDecay = 0.9;
constexpr double kFirstSuspicion = 0.002;
constexpr double kMostSuspicion = 4.0;

}  // namespace

TeamFixes::TeamFixes(int id, std::span<const Viewpoint> starts, const EstimatorParams& params)
    : id_(id), params_(params), own_{id, 0.0, starts[id].position} {
  for (const Viewpoint& start : starts) {
    const double swing = params.start_yaw_noise * (start.position - own_.position).norm();
    teammates_.push_back({{{}, 2.0 * square(params.start_noise) + square(swing)},
                          {{static_cast<int>(teammates_.size()), 0.0, start.position}}});
  }
}

void TeamFixes::hear(Tick now, const OdometryBeacon& beacon) {
  Teammate& teammate = teammates_[beacon.point.drone];
  if (teammate.heard_at != kLongAgo && beacon.sent_at < teammate.beacon.sent_at &&
      beacon.point.flown <= teammate.beacon.point.flown)
    return;
  const Trackpoint before = std::exchange(teammate.beacon, beacon).point;
  const double flown = beacon.point.flown - before.flown;
  teammate.fix.variance +=
      params_.driftOver(flown) +
      params_.yawDriftOver(flown) * (beacon.point.position - before.position).squaredNorm() / 3.0;
  teammate.heard_at = now;
}

void TeamFixes::advance(Tick now, const Trackpoint& own) {
  if (now_ != kLongAgo) frame_ = now - now_;
  now_ = now;
  const double drift = params_.driftOver(own.flown - std::exchange(own_, own).flown);
  for (Teammate& teammate : teammates_) teammate.fix.variance += drift;
}

std::optional<Trackpoint> TeamFixes::pointOf(int drone) const {
  const Teammate& teammate = teammates_[drone];
  if (teammate.heard_at == kLongAgo || now_ - teammate.heard_at > std::max(kBeaconLife, 2 * frame_))
    return std::nullopt;
  const auto& [point, velocity, sent_at] = teammate.beacon;
  const Vec3 since = std::clamp(toSeconds(now_ - sent_at), 0.0, 1.0) * velocity;
  return Trackpoint{drone, point.flown + since.norm(), point.position + since};
}

double TeamFixes::noiseOf(const Vec3& way) const {
  return params_.varianceOf({.kind = Measurement::Kind::kDetection, .from{}, .to{}, .way = way}) +
         square(kBeaconNoise);
}

double TeamFixes::costOf(const Vec3& way, const Candidate& candidate) const {
  const Teammate& teammate = teammates_[candidate.point.drone];
  const double variance = teammate.fix.variance + teammate.suspicion + noiseOf(way);
  const double miss = (way - candidate.way).squaredNorm() / variance;
  if (miss > kNamingGate) return kUnlimited;
  const double range_miss =
      (candidate.range.value_or(way.norm()) - way.norm()) / params_.range_noise;
  return miss + 3.0 * math::log(variance) + std::min(square(range_miss), kMostRangeCost);
}

std::vector<TeamFixes::Sighting> TeamFixes::name(std::span<const Vec3> ways,
                                                 std::span<const RadioRange> ranges) {
  std::vector<Candidate> candidates;
  for (int drone = 0; drone < std::ssize(teammates_); ++drone) {
    const std::optional<Trackpoint> point = pointOf(drone);
    if (!point) continue;
    const auto range = std::ranges::find(ranges, drone, &RadioRange::drone);
    candidates.push_back({*point, of(drone).frame(point->position) - own_.position,
                          range != ranges.end() ? std::optional(range->metres) : std::nullopt});
  }
  Eigen::MatrixXd costs(ways.size(), candidates.size());
  for (int row = 0; row < costs.rows(); ++row) {
    for (int column = 0; column < costs.cols(); ++column)
      costs(row, column) = costOf(ways[row], candidates[column]);
  }

  std::vector<Sighting> sightings;
  std::vector<double> strays;
  const std::vector<int> names = nameDetections(costs);
  for (int row = 0; row < costs.rows(); ++row) {
    if (names[row] != kNameless) {
      correct(candidates[names[row]], ways[row]);
      sightings.push_back({candidates[names[row]].point, ways[row]});
    } else if ((costs.row(row).array() == kUnlimited).all()) {
      strays.push_back(ways[row].norm());
    }
  }
  for (const Candidate& candidate : candidates) {
    Teammate& teammate = teammates_[candidate.point.drone];
    if (teammate.seen_at == now_ || !candidate.range) continue;
    const auto keeps_range = [&](double distance) {
      return std::abs(distance - *candidate.range) < 2.5 * params_.range_noise;
    };
    teammate.suspicion =
        std::ranges::any_of(strays, keeps_range)
            ? std::min(kMostSuspicion, kSuspicionGrowth * teammate.suspicion + kFirstSuspicion)
            : kSuspicionDecay * teammate.suspicion;
  }
  return sightings;
}

void TeamFixes::correct(const Candidate& candidate, const Vec3& way) {
  Teammate& teammate = teammates_[candidate.point.drone];
  Fix& fix = teammate.fix;
  const double variance = fix.variance + std::exchange(teammate.suspicion, 0.0);
  const double gain = variance / (variance + noiseOf(way));
  fix.frame = {candidate.point.position,
               own_.position + candidate.way + gain * (way - candidate.way), fix.frame.yaw()};
  fix.variance = (1.0 - gain) * variance;
  teammate.seen_at = now_;
}

void TeamFixes::adopt(const Keyframes& keyframes, std::span<const Uncertainty> uncertainties) {
  const LevelTransform to_own = keyframes.last(id_).frame.inverse();
  for (int drone = 0; drone < std::ssize(teammates_); ++drone) {
    Teammate& teammate = teammates_[drone];
    const LevelTransform frame = to_own * keyframes.last(drone).frame;
    const Vec3& place = teammate.beacon.point.position;
    if (now_ - teammate.seen_at <= std::max(kStillInSight, 2 * frame_)) {
      teammate.fix.frame = {place, teammate.fix.frame(place), frame.yaw()};
    } else {
      teammate.fix = {frame, uncertainties[keyframes.lastOf(drone)].position};
    }
  }
}

}  // namespace racer
