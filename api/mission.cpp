#include "racer_sim/mission.hpp"

#include "api/conversions.hpp"
#include "experiments/cli/command_line.hpp"
#include "experiments/outputs/run_folder.hpp"
#include "experiments/outputs/summary.hpp"

namespace racer::api {
namespace {

RunConfig runConfigOf(const Config& config) {
  std::vector<Setting> settings;
  for (const auto& [key, value] : config.settings()) settings.push_back({key, value});
  return makeConfig(gatherSettings(settings));
}

}  // namespace

struct Mission::Flight {
  explicit Flight(const RunConfig& config) : run(config) {
    if (config.out.empty()) return;
    if (!config.force) refuseToOverwriteRun(config.out);
    prepareRunFolder(config.out);
  }

  void advance(bool keep_going) {
    if (run.mission().done()) return;
    run.advance(keep_going);
    if (run.mission().done() && !run.config().out.empty()) writeRunFolder(run, run.config().out);
  }

  [[nodiscard]] const Run& endedRun() const {
    if (run.mission().done()) return run;
    throw std::logic_error("the mission has no result yet; call run() or interrupt() first");
  }

  Run run;
};

Mission::Mission(const Config& config)
    : flight_(withPublicErrors([&] { return std::make_unique<Flight>(runConfigOf(config)); })) {}
Mission::Mission(Mission&&) noexcept = default;
Mission& Mission::operator=(Mission&&) noexcept = default;
Mission::~Mission() = default;

void Mission::step() { flight_->advance(true); }
void Mission::interrupt() { flight_->advance(false); }

Result Mission::run() {
  while (!done()) step();
  return result();
}

bool Mission::done() const { return flight_->run.mission().done(); }
double Mission::time() const { return flight_->run.mission().time(); }
double Mission::coverage() const { return flight_->run.mission().coverage(); }

std::vector<State> Mission::states() const {
  std::vector<State> states;
  for (const VehicleState& drone : flight_->run.mission().states()) {
    states.push_back(
        publicState(drone.pose.position, drone.velocity, yawOf(drone.pose.orientation)));
  }
  return states;
}

Result Mission::result() const {
  const MissionResult& result = flight_->endedRun().result();
  return {.status = std::string(nameOf(result.status)),
          .coverage = result.coverage,
          .exploration_time_s = result.exploration_time_s,
          .mission_time_s = result.mission_time_s,
          .path_length_m = result.path_length_m,
          .collisions = result.collisions,
          .digest = result.digest};
}

std::optional<double> Mission::timeTo98() const {
  return flight_->endedRun().result().time_to_98_s;
}

std::string Mission::summaryJson() const { return racer::summaryJson(flight_->endedRun()); }

}  // namespace racer::api
