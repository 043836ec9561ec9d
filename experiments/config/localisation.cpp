#include "experiments/config/localisation.hpp"

namespace racer {

/// docs/localisation.md gives the sources.
void applyLocalisation(const Setting& setting, RunConfig& config) {
  LocalisationParams& localisation = config.mission.agent.localisation;
  localisation.mode =
      static_cast<Localisation>(parseChoice(setting.key, setting.value, kLocalisationNames));
  constexpr FaultParams kDrifting = {
      .position_drift = 0.045, .yaw_drift = 0.01, .start_error = 0.3, .start_yaw_error_deg = 5.0};
  constexpr DetectorParams kVisual = {
      .range = 10.0, .noise_per_metre = 0.005, .misses = 0.1, .false_alarms = 0.02};
  const FaultParams preset = localisation.isExact() ? FaultParams() : kDrifting;
  for (const auto field : {&FaultParams::position_drift, &FaultParams::yaw_drift,
                           &FaultParams::start_error, &FaultParams::start_yaw_error_deg})
    config.mission.faults.*field = preset.*field;
  config.mission.detector = localisation.isExact() ? DetectorParams() : kVisual;
}

}  // namespace racer
