#include "experiments/analysis/time_budget/time_budget.hpp"

#include "experiments/run.hpp"
#include "sim/referee/coverage.hpp"
#include "sim/sensors/scanner.hpp"

namespace racer {
namespace {

/// Cubic metres a second: a tenth of what the default camera can sweep in a low scene.
constexpr double kFruitfulRate = 2.0;
constexpr double kSlowSpeed = 0.3;
constexpr double kSlowYawRate = 0.3;
/// From this coverage on, what is left counts as residual frontiers.
constexpr double kResidualFrom = 0.9;

/// Returns the cubic metres that were new.
double credit(Coverage& coverage, const DepthImage& image, const Pose& pose, ScanView& view) {
  const double before = coverage.share();
  coverage.add(coverage.sight(image, pose, view));
  return (coverage.share() - before) * coverage.observableVolume();
}

Activity fruitlessActivity(const VehicleState& state, double coverage) {
  if (state.velocity.norm() >= kSlowSpeed) {
    return coverage >= kResidualFrom ? Activity::kFetchingResiduals : Activity::kCrossingKnownSpace;
  }
  return std::abs(state.angular_velocity.z()) >= kSlowYawRate ? Activity::kTurning
                                                              : Activity::kStopped;
}

}  // namespace

TimeBudget measureTimeBudget(const RunConfig& config) {
  Run run(config);
  const ObstacleBoxes obstacles(*run.scene().world);
  const SensorParams& sensor = config.mission.agent.sensor;
  const std::unique_ptr<Scanner> scanner = makeScanner(sensor);
  const std::unique_ptr<ScanView> view = makeScanView(sensor);
  std::int64_t frame = 0;
  Coverage team(*run.scene().world, run.scene().starts, run.scene().body_radius);
  std::vector<Coverage> own(run.scene().starts.size(), team);
  const double share = 1.0 / static_cast<double>(own.size());

  TimeBudget budget;
  run.fly([&](const Mission& mission) {
    for (int drone = 0; drone < std::ssize(own); ++drone) {
      const VehicleState& state = mission.states()[drone];
      const Pose pose = sensor.poseOn(state.pose);
      const DepthImage& image = scanner->capture(obstacles, pose, frame);
      const double new_to_team = credit(team, image, pose, *view);
      const double new_to_drone = credit(own[drone], image, pose, *view);
      Activity activity = fruitlessActivity(state, team.share());
      if (new_to_drone * sensor.rate() >= kFruitfulRate) activity = Activity::kDuplicating;
      if (mission.agent(drone).finished()) activity = Activity::kWaiting;
      if (new_to_team * sensor.rate() >= kFruitfulRate) {
        activity = Activity::kDiscovering;
        budget.discovered += share * new_to_team;
      }
      budget.seconds[static_cast<std::size_t>(activity)] += share / sensor.rate();
    }
    ++frame;
    return team.share() < kExploredCoverage;
  });
  return budget;
}

}  // namespace racer
