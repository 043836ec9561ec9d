#include "sim/referee/warnings.hpp"

#include <algorithm>
#include <functional>

#include "core/input_error.hpp"

namespace racer {
namespace {

/// Limits bind the plan, and a real body that tracks it overshoots a little.
constexpr double kAllowedOverLimit = 1.1;

struct WatchedLimit {
  std::string_view key;
  std::string_view unit;
  double Limits::*limit;
  double Peaks::*peak;
};

constexpr auto kWatchedLimits = std::to_array<WatchedLimit>({
    {"limits.speed", " m/s", &Limits::speed, &Peaks::speed},
    {"limits.acceleration", " m/s^2", &Limits::acceleration, &Peaks::acceleration},
    {"limits.yaw_rate", " rad/s", &Limits::yaw_rate, &Peaks::yaw_rate},
});

/// Such as "drone 2" or "drones 0, 3".
template <class Predicate>
std::string dronesWhere(const MissionResult& result, Predicate applies) {
  std::string ids;
  for (std::size_t id = 0; id < result.drones.size(); ++id) {
    if (applies(result.drones[id])) ids += (ids.empty() ? "" : ", ") + std::to_string(id);
  }
  return (ids.find(',') == std::string::npos ? "drone " : "drones ") + ids;
}

}  // namespace

std::vector<Warning> warningsAbout(const MissionResult& result, const Limits& limits) {
  std::vector<Warning> warnings;
  if (!result.time_to_98_s) {
    // Rounded down, so that it never reads as 98.
    const std::string percent = formatNumber(std::floor(1000.0 * result.coverage) / 10.0);
    warnings.push_back({"below_98", "coverage ended at " + percent +
                                        "%, so there is no time to 98%; exploration_time_s and "
                                        "path_length_m only tell when the run stopped"});
  }
  for (const WatchedLimit& watched : kWatchedLimits) {
    const double allowed = kAllowedOverLimit * limits.*watched.limit;
    const double peak = result.peaks.*watched.peak;
    if (peak <= allowed) continue;
    const auto broke = [&](const DroneResult& drone) {
      return drone.peaks.*watched.peak > allowed;
    };
    warnings.push_back({"limit_exceeded", dronesWhere(result, broke) + " reached up to " +
                                              formatNumber(std::round(100.0 * peak) / 100.0) +
                                              std::string(watched.unit) + ", over 10% above " +
                                              std::string(watched.key) + " of " +
                                              formatNumber(limits.*watched.limit)});
  }
  if (result.left_box) {
    warnings.push_back(
        {"left_box", dronesWhere(result, std::mem_fn(&DroneResult::left_box)) + " left the box"});
  }
  if (result.unchecked_manoeuvres > 0) {
    const auto flew_one = [](const DroneResult& drone) { return drone.unchecked_manoeuvres > 0; };
    warnings.push_back(
        {"unchecked_manoeuvre", dronesWhere(result, flew_one) +
                                    " flew last-resort manoeuvres that failed the safety checks, " +
                                    std::to_string(result.unchecked_manoeuvres) + " in all"});
  }
  if (std::ranges::any_of(result.drones, &DroneResult::off_course)) {
    warnings.push_back(
        {"off_course",
         dronesWhere(result, std::mem_fn(&DroneResult::off_course)) +
             " ended too far off the plan to fly on; check the wind and the controller's gains"});
  }
  if (std::ranges::any_of(result.drones, &DroneResult::battery_empty)) {
    warnings.push_back(
        {"battery_empty", dronesWhere(result, std::mem_fn(&DroneResult::battery_empty)) +
                              " fell when airframe.endurance ended; raise it, or homing.reserve"});
  }
  if (std::ranges::any_of(result.drones, &DroneResult::missed_home)) {
    warnings.push_back({"not_home", dronesWhere(result, std::mem_fn(&DroneResult::missed_home)) +
                                        " turned back, but did not get home"});
  }
  return warnings;
}

std::optional<Warning> warningAbout(const FieldOfView& view) {
  constexpr double kLeastSlope = 0.1;
  if (std::min(view.slopeUp(), view.slopeDown()) >= kLeastSlope) return std::nullopt;
  return Warning{"blind_ahead",
                 std::string("the sensor sees almost nothing ") +
                     (view.slopeUp() < view.slopeDown() ? "above" : "below") +
                     " the level ahead, so drones can hardly clear their way; change "
                     "sensor.pitch_deg, or give a taller view"};
}

}  // namespace racer
