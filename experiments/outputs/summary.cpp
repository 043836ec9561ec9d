#include "experiments/outputs/summary.hpp"

#include <spdlog/fmt/fmt.h>

#include <nlohmann/json.hpp>

#include "experiments/version.hpp"

namespace racer {
namespace {

/// It writes an infinite number as null.
using Json = nlohmann::ordered_json;

Json orNull(const std::optional<double>& value) { return value ? Json(*value) : Json(); }

std::string digestText(const MissionResult& result) {
  return fmt::format("{:016x}", result.digest);
}

std::int64_t bytesSent(const MissionResult& result) {
  std::int64_t bytes = 0;
  for (const Traffic& traffic : result.traffic) bytes += traffic.bytes;
  return bytes;
}

Json peaksJson(const Peaks& peaks) {
  return {{"max_speed_m_s", peaks.speed},
          {"max_acceleration_m_s2", peaks.acceleration},
          {"max_yaw_rate_rad_s", peaks.yaw_rate}};
}

Json setupJson(const Run& run) {
  const RunConfig& config = run.config();
  const Vec3& low = run.scene().world->box().min();
  const Vec3& high = run.scene().world->box().max();
  return {{"format_version", kFormatVersion},
          {"version", kVersion},
          {"scene", run.scene().name},
          {"method", config.mission.method},
          {"drones", config.drones},
          {"seed", config.mission.seed},
          {"scene_seed", config.world.seed},
          {"box", {low.x(), low.y(), low.z(), high.x(), high.y(), high.z()}},
          {"comm_range_m", config.mission.radio.range},
          {"packet_loss", config.mission.radio.packet_loss},
          {"latency_s", config.mission.radio.latency},
          {"max_time_s", config.mission.max_time}};
}

Json metricsJson(const MissionResult& result) {
  Json json = {{"status", nameOf(result.status)},
               {"observable_volume_m3", result.observable_volume_m3},
               {"coverage", result.coverage},
               {"mission_time_s", result.mission_time_s},
               {"exploration_time_s", result.exploration_time_s},
               {"time_to_95_s", orNull(result.time_to_95_s)},
               {"time_to_98_s", orNull(result.time_to_98_s)},
               {"time_to_99_s", orNull(result.time_to_99_s)},
               {"path_length_m", result.path_length_m},
               {"mission_path_length_m", result.mission_path_length_m},
               {"map_recall", result.map ? Json(result.map->recall) : Json()},
               {"map_false_free", result.map ? Json(result.map->false_free) : Json()},
               {"collisions", result.collisions},
               {"min_clearance_m", result.min_clearance_m},
               {"min_separation_m", result.min_separation_m}};
  json.update(peaksJson(result.peaks));
  json["left_box"] = result.left_box;
  json["unchecked_manoeuvres"] = result.unchecked_manoeuvres;
  json["warnings"] = Json::array();
  for (const auto& [code, message] : result.warnings) {
    json["warnings"].push_back({{"code", code}, {"message", message}});
  }
  json["unseen"] = Json::array();
  for (const auto& [volume, centre, reason] : result.unseen) {
    json["unseen"].push_back({{"volume_m3", volume},
                              {"centre", {centre.x(), centre.y(), centre.z()}},
                              {"reason", reason.code},
                              {"message", reason.message}});
  }
  json["digest"] = digestText(result);
  json["home_time_s"] = orNull(result.home_time_s);
  json["absolute_position_rmse_m"] = result.absolute_position_rmse_m;
  json["relative_position_rmse_m"] = orNull(result.relative_position_rmse_m);
  json["map_false_free_offset"] = result.map ? Json(result.map->false_free_offset) : Json();
  json["map_false_free_aligned"] = result.map ? Json(result.map->false_free_aligned) : Json();
  json["bytes_sent"] = bytesSent(result);
  for (std::size_t kind = 0; kind < kMessageKindNames.size(); ++kind) {
    json["messages"][std::string(kMessageKindNames[kind])] = {
        {"datagrams", result.traffic[kind].datagrams}, {"bytes", result.traffic[kind].bytes}};
  }
  return json;
}

Json droneJson(const Run& run, std::size_t id) {
  const DroneResult& drone = run.result().drones[id];
  const auto& [position, yaw] = run.scene().starts[id];
  Json json = {{"drone", id},
               {"start", {position.x(), position.y(), position.z(), yaw}},
               {"path_length_m", drone.path_length_m},
               {"total_path_length_m", drone.total_path_length_m},
               {"finish_time_s", orNull(drone.finish_time_s)},
               {"min_clearance_m", drone.min_clearance_m}};
  json.update(peaksJson(drone.peaks));
  json["left_box"] = drone.left_box;
  json["unchecked_manoeuvres"] = drone.unchecked_manoeuvres;
  json["bytes_sent"] = drone.bytes_sent;
  json["failure"] = drone.failure ? Json(nameOf(*drone.failure)) : Json();
  json["home_time_s"] = orNull(drone.home_time_s);
  json["landed"] = drone.landed;
  return json;
}

Json timingJson(const Run& run) {
  Json json = {{"wall_s", run.cost().wall_s},
               {"cpu_s", run.cost().cpu_s},
               {"real_time_factor", run.realTimeFactor()},
               {"peak_memory_mib", run.cost().peak_memory_mib}};
  for (std::size_t module = 0; module < kModuleNames.size(); ++module) {
    const CallTimes& times = run.result().times[static_cast<Module>(module)];
    json["modules"][std::string(kModuleNames[module])] = {{"calls", times.calls},
                                                          {"total_s", times.total},
                                                          {"mean_s", times.mean()},
                                                          {"deviation_s", times.deviation()},
                                                          {"max_s", times.max}};
  }
  return json;
}

std::string metresOrDash(double metres) {
  return std::isfinite(metres) ? fmt::format("{:.2f} m", metres) : "-";
}

std::string secondsOrNever(const std::optional<double>& seconds) {
  return seconds ? fmt::format("{:.1f} s", *seconds) : "never";
}

}  // namespace

std::string summaryJson(const Run& run) {
  Json json = setupJson(run);
  json.update(metricsJson(run.result()));
  for (std::size_t id = 0; id < run.result().drones.size(); ++id) {
    json["per_drone"].push_back(droneJson(run, id));
  }
  json["timing"] = timingJson(run);
  // A file's name need not be UTF-8.
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string summaryTable(const Run& run) {
  const MissionResult& result = run.result();
  std::string table = runTitle(run) + '\n';
  const auto row = [&](std::string_view label, std::string_view value) {
    table += fmt::format("  {:<18}{}\n", label, value);
  };
  row("status", nameOf(result.status));
  row("coverage",
      fmt::format("{:.1f}% of {:.1f} m^3", 100 * result.coverage, result.observable_volume_m3));
  row("time to 95%", secondsOrNever(result.time_to_95_s));
  row("time to 98%", secondsOrNever(result.time_to_98_s));
  row("mission time", fmt::format("{:.1f} s", result.mission_time_s));
  if (result.home_time_s) row("all home", secondsOrNever(result.home_time_s));
  row("path length", result.time_to_98_s
                         ? fmt::format("{:.1f} m to 98%, {:.1f} m in all", result.path_length_m,
                                       result.mission_path_length_m)
                         : fmt::format("{:.1f} m in all", result.mission_path_length_m));
  if (result.map) {
    row("best map", fmt::format("{:.1f}% recall, {:.2f}% of surfaces falsely free",
                                100 * result.map->recall, 100 * result.map->false_free));
  }
  if (result.absolute_position_rmse_m > 0.0) {
    row("position error",
        fmt::format("{} absolute, {} relative", metresOrDash(result.absolute_position_rmse_m),
                    metresOrDash(result.relative_position_rmse_m.value_or(kUnlimited))));
  }
  row("collisions", std::to_string(result.collisions));
  row("min clearance", metresOrDash(result.min_clearance_m));
  row("min separation", metresOrDash(result.min_separation_m));
  row("radio", fmt::format("{:.1f} kB sent", static_cast<double>(bytesSent(result)) / 1000));
  row("digest", digestText(result));
  row("host",
      fmt::format("{:.2f} s, {:.1f} times real time", run.cost().wall_s, run.realTimeFactor()));
  if (!run.config().out.empty()) row("files", run.config().out.string());
  return table;
}

std::string outcomeText(const MissionResult& result) {
  return fmt::format(
      "{}: {:.1f}% seen, {}, {:.0f} m flown in {:.1f} s", nameOf(result.status),
      100 * result.coverage,
      result.time_to_98_s ? "98% at " + secondsOrNever(result.time_to_98_s) : "never 98%",
      result.mission_path_length_m, result.mission_time_s);
}

std::string runTitle(const Run& run) {
  const RunConfig& config = run.config();
  return fmt::format("{}, {} drone{}, {}, seed {}", run.scene().name, config.drones,
                     config.drones == 1 ? "" : "s", config.mission.method, config.mission.seed);
}

}  // namespace racer
