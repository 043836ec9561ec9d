#include "sim/referee/referee.hpp"

#include <algorithm>

#include "sim/referee/map_score.hpp"

namespace racer {
namespace {

constexpr double kCompleteCoverage = 0.95;
constexpr double kThoroughCoverage = 0.99;

Status statusOf(const MissionResult& result, Ending ending) {
  if (ending == Ending::kInterrupted) return Status::kInterrupted;
  if (result.collisions > 0) return Status::kCollision;
  if (ending == Ending::kTimeLimit) return Status::kTimeout;
  const bool complete = ending == Ending::kAllFinished && result.coverage >= kCompleteCoverage;
  return complete ? Status::kComplete : Status::kIncomplete;
}

void addToTeam(const DroneResult& drone, MissionResult& team) {
  team.path_length_m += drone.path_length_m;
  team.mission_path_length_m += drone.total_path_length_m;
  team.min_clearance_m = std::min(team.min_clearance_m, drone.min_clearance_m);
  team.peaks = {std::max(team.peaks.speed, drone.peaks.speed),
                std::max(team.peaks.acceleration, drone.peaks.acceleration),
                std::max(team.peaks.yaw_rate, drone.peaks.yaw_rate)};
  team.left_box = team.left_box || drone.left_box;
  team.drones.push_back(drone);
}

}  // namespace

Referee::Referee(const World& world, std::span<const Viewpoint> starts, double body_radius)
    : world_(&world), body_radius_(body_radius), coverage_(world, starts, body_radius) {
  std::vector<VehicleState> states;
  states.reserve(starts.size());
  for (const Viewpoint& start : starts) {
    states.push_back({.pose = levelPose(start)});
    drones_.push_back({FlightMonitor(world, states.back(), body_radius)});
  }
  checkSeparation(states);
}

void Referee::observe(std::span<const VehicleState> states) {
  ++now_;
  for (int i = 0; i < std::ssize(drones_); ++i) {
    if (!drones_[i].inTheAir()) continue;
    FlightMonitor& flight = drones_[i].flight;
    const int contacts = flight.contacts();
    flight.observe(states[i]);
    if (flight.contacts() > contacts) events_.push_back({toSeconds(now_), i, std::nullopt});
  }
  checkSeparation(states);
}

void Referee::credit(std::span<const Sighting> sightings) {
  coverage_.add(sightings);
  if (!time_to_95_ && coverage_.share() >= kCompleteCoverage) time_to_95_ = toSeconds(now_);
  if (!time_to_98_ && coverage_.share() >= kExploredCoverage) {
    time_to_98_ = toSeconds(now_);
    for (Record& drone : drones_) drone.path_when_explored = drone.flight.pathLength();
  }
  if (!time_to_99_ && coverage_.share() >= kThoroughCoverage) time_to_99_ = toSeconds(now_);
}

void Referee::noteFinished(int drone, bool finished) {
  if (!drones_[drone].canWork()) return;
  std::optional<double>& time = drones_[drone].finish_time;
  if (!finished) {
    time.reset();
  } else if (!time) {
    time = toSeconds(now_);
  }
}

void Referee::noteHome(int drone) {
  Record& record = drones_[drone];
  if (!record.home_time && record.flight.isNearStart()) record.home_time = toSeconds(now_);
}

std::optional<double> Referee::timeAllWereHome() const {
  std::optional<double> latest;
  for (const Record& drone : drones_) {
    if (!drone.home_time && drone.canWork()) return std::nullopt;
    latest = std::max(latest, drone.home_time);
  }
  return latest;
}

void Referee::noteFailure(int drone, FailureKind kind) {
  std::optional<FailureKind>& failure = drones_[drone].failure;
  failure = std::min(kind, failure.value_or(kind));
  events_.push_back({toSeconds(now_), drone, kind});
}

bool Referee::allFinished() const {
  return std::ranges::all_of(
      drones_, [](const Record& drone) { return drone.finish_time || !drone.canWork(); });
}

double Referee::pathLength() const {
  double length = 0.0;
  for (const Record& drone : drones_) length += drone.flight.pathLength();
  return length;
}

std::optional<MapScore> Referee::scoreMaps(std::span<const OccupancyMap* const> maps) const {
  std::vector<const OccupancyMap*> working;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (drones_[i].canWork()) working.push_back(maps[i]);
  }
  return scoreBestMap(*world_, coverage_.observable(), working, pose_errors_.bestFit());
}

MissionResult Referee::result(Ending ending) const {
  MissionResult result;
  result.observable_volume_m3 = coverage_.observableVolume();
  result.coverage = coverage_.share();
  result.mission_time_s = toSeconds(now_);
  result.exploration_time_s = time_to_98_.value_or(result.mission_time_s);
  result.time_to_95_s = time_to_95_;
  result.time_to_98_s = time_to_98_;
  result.time_to_99_s = time_to_99_;
  result.home_time_s = timeAllWereHome();
  result.absolute_position_rmse_m = pose_errors_.absolute().value_or(0.0);
  result.relative_position_rmse_m = pose_errors_.relative();
  result.min_separation_m = std::sqrt(min_squared_separation_);
  result.collisions = contacts_between_drones_;
  for (const auto& [flight, finish_time, home_time, path_when_explored, failure] : drones_) {
    addToTeam({.path_length_m = path_when_explored.value_or(flight.pathLength()),
               .total_path_length_m = flight.pathLength(),
               .finish_time_s = finish_time,
               .home_time_s = home_time,
               .min_clearance_m = flight.minClearance(),
               .peaks = flight.peaks(),
               .left_box = flight.leftBox(),
               .failure = failure},
              result);
    result.collisions += flight.contacts();
    result.digest = hashed(result.digest, flight.digest());
  }
  result.status = statusOf(result, ending);
  return result;
}

void Referee::checkSeparation(std::span<const VehicleState> states) {
  std::vector<std::pair<int, int>> touching;
  const double of_interest = std::max(min_squared_separation_, square(2.0 * body_radius_));
  for (int i = 1; i < std::ssize(states); ++i) {
    const Vec3 position = states[i].pose.position;
    for (int j = 0; j < i; ++j) {
      const double squared = (states[j].pose.position - position).squaredNorm();
      if (squared >= of_interest || !drones_[i].inTheAir() || !drones_[j].inTheAir()) continue;
      min_squared_separation_ = std::min(min_squared_separation_, squared);
      if (squared >= square(2.0 * body_radius_)) continue;
      touching.emplace_back(i, j);
      if (std::ranges::binary_search(touching_, touching.back())) continue;
      ++contacts_between_drones_;
      for (const int drone : {j, i}) events_.push_back({toSeconds(now_), drone, std::nullopt});
    }
  }
  touching_ = std::move(touching);
}

}  // namespace racer
