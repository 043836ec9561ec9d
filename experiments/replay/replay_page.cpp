#include "experiments/replay/replay_page.hpp"

#include <algorithm>
#include <utility>

#include "experiments/embedded_files.hpp"
#include "experiments/fmt_join.hpp"
#include "experiments/outputs/summary.hpp"
#include "experiments/outputs/web_files.hpp"
#include "experiments/outputs/xml_text.hpp"
#include "experiments/replay/packing.hpp"
#include "experiments/replay/recorder.hpp"

// The JSON written here is read by web/replay/recording.js. It holds no text of the user's.

namespace racer {
namespace {

/// With three.js and the scripts, the page then stays under 5 MB.
constexpr std::size_t kMostDataBytes = 3'950'000;
/// What the flight may take even if the maps leave it nothing.
constexpr std::size_t kLeastFlightBytes = 500'000;
/// More would be slow to pack and to parse.
constexpr std::size_t kMostFlightText = 24'000'000;
/// Of all drones together, at about five bytes each.
constexpr std::size_t kMostPoses = 30'000;
/// Frontiers outweigh the other layers, which are therefore thinned this much less.
constexpr int kLighterLayers = 8;

template <class Range, class ToJson>
std::string jsonArray(const Range& items, ToJson to_json) {
  std::string json;
  for (const auto& item : items) {
    if (!json.empty()) json += ',';
    json += to_json(item);
  }
  return '[' + json + ']';
}

std::string mapJson(const Recorder::MapRecord& map) {
  const auto json = [](const MapHistory& layer) {
    return fmt::format(R"({{"side":{},"flips":{}}})", layer.side(), layer.json());
  };
  return fmt::format(R"({{"obstacles":{},"seen":{}}})", json(map.obstacles), json(map.seen));
}

std::string storeysJson(const std::optional<TallSpace>& tall) {
  if (!tall) return "[]";
  return jsonArray(tall->storeys, [](const Storey& storey) {
    return fmt::format(R"({{"low":{},"high":{}}})", storey.floor, storey.ceiling);
  });
}

std::string mapsJson(const Run& run, const std::optional<TallSpace>& tall) {
  const Recorder& recorder = run.recorder();
  const Grid& grid = run.scene().world->boxGrid();
  return fmt::format(
      R"({{"origin":[{}],"voxels":[{}],"voxelSize":{},"storeys":{},"team":{},"drones":{}}})",
      fmt::join(grid.origin(), ","), fmt::join(grid.size(), ","), grid.voxelSize(),
      storeysJson(tall), mapJson(recorder.teamMap()),
      jsonArray(recorder.drones(), [](const auto& drone) { return mapJson(drone.map); }));
}

using Snapshots = std::vector<const Snapshot*>;

Snapshots thinned(const std::vector<Snapshot>& recording) {
  const std::size_t stride = recording.size() * recording.back().states.size() / kMostPoses + 1;
  Snapshots kept;
  for (std::size_t i = 0; i + 1 < recording.size(); i += stride) kept.push_back(&recording[i]);
  kept.push_back(&recording.back());
  return kept;
}

/// Each value is rounded, and written as the step from the one before.
template <class Measure>
std::string stepsJson(const Snapshots& snapshots, Measure measure) {
  std::int64_t last = 0;
  return jsonArray(snapshots, [&](const Snapshot* snapshot) {
    const std::int64_t value = std::llround(measure(*snapshot));
    return std::to_string(value - std::exchange(last, value));
  });
}

/// x, y and z in centimetres, then the quaternion in 500ths.
std::string posesJson(const Snapshots& snapshots, std::size_t drone, const Vec3& origin) {
  return jsonArray(std::array{0, 1, 2, 3, 4, 5, 6}, [&](int part) {
    return stepsJson(snapshots, [&](const Snapshot& snapshot) {
      const Pose& pose = snapshot.states[drone].pose;
      return part < 3 ? 100 * (pose.position[part] - origin[part])
                      : 500 * pose.orientation.coeffs()[part - 3];
    });
  });
}

/// The estimate less the truth: x, y and z in centimetres, then the yaw in 500ths of a radian.
std::string errorsJson(const Snapshots& snapshots, std::size_t drone) {
  if (snapshots.front()->estimates.empty()) return "[]";
  return jsonArray(std::array{0, 1, 2, 3}, [&](int part) {
    return stepsJson(snapshots, [&](const Snapshot& snapshot) {
      const Pose& truth = snapshot.states[drone].pose;
      const Pose& estimate = snapshot.estimates[drone];
      return part < 3 ? 100 * (estimate.position[part] - truth.position[part])
                      : 500 * yawOf(estimate.orientation * truth.orientation.conjugate());
    });
  });
}

std::string dronesJson(const Run& run, const Snapshots& snapshots, int stride) {
  const int last_frame = run.recorder().lastFrame();
  const auto json = [&](const ShapeHistory& layer) {
    return layer.json(std::max(1, stride / kLighterLayers), last_frame);
  };
  std::size_t next_id = 0;
  return jsonArray(run.recorder().drones(), [&](const Recorder::DroneRecord& drone) {
    const std::size_t id = next_id++;
    return fmt::format(R"({{"poses":{},"errors":{},)"
                       R"("plans":{},"cells":{},"paths":{},"frontiers":{},"links":{},"rests":{}}})",
                       posesJson(snapshots, id, run.scene().world->boxGrid().origin()),
                       errorsJson(snapshots, id), json(drone.plans), json(drone.cells),
                       json(drone.coverage_paths), drone.frontiers.json(stride, last_frame, stride),
                       json(drone.links), json(drone.rests));
  });
}

std::string eventJson(const Event& event) {
  return fmt::format(R"({{"time":{},"drone":{},"kind":"{}"}})", event.time, event.drone,
                     event.failure ? nameOf(*event.failure) : "collision");
}

std::string exchangeJson(const Recorder::Exchange& exchange) {
  return fmt::format("[{},{},{}]", exchange.time, exchange.one, exchange.other);
}

/// A LiDAR is drawn as far as the planners count on it.
std::string sensorJson(const AgentParams& agent) {
  const auto& [camera, lidar, kind, pitch_deg] = agent.sensor;
  const bool is_lidar = agent.sensor.isLidar();
  return fmt::format(
      R"({{"lidar":{},"range":{:.2f},"width":{},"lowest":{},"highest":{},"pitch":{}}})", is_lidar,
      agent.fieldOfView().range(), is_lidar ? lidar.horizontal_fov_deg : camera.horizontal_fov_deg,
      is_lidar ? lidar.lowest_deg : -camera.vertical_fov_deg / 2,
      is_lidar ? lidar.highest_deg : camera.vertical_fov_deg / 2, pitch_deg);
}

std::string flightJson(const Run& run, int stride) {
  const Snapshots snapshots = thinned(run.mission().recording());
  return fmt::format(R"({{"frameRate":{},"stride":{},"planStep":{},)"
                     R"("sensor":{},)"
                     R"("milliseconds":{},"coverage":{},"events":{},"exchanges":{},"drones":{}}})",
                     kReplayFramesPerSecond, stride, toSeconds(kReplayPlanStep),
                     sensorJson(run.config().mission.agent),
                     stepsJson(snapshots, [](const Snapshot& at) { return 1000 * at.time; }),
                     stepsJson(snapshots, [](const Snapshot& at) { return 1e5 * at.coverage; }),
                     jsonArray(run.mission().events(), eventJson),
                     jsonArray(run.recorder().exchanges(), exchangeJson),
                     dronesJson(run, snapshots, stride));
}

/// Halves the rate of the layers, and the points of each frontier, until they fit.
std::string packedFlight(const Run& run, std::size_t room) {
  int stride = 1;
  for (; stride < run.recorder().lastFrame(); stride *= 2) {
    const std::string json = flightJson(run, stride);
    if (json.size() > kMostFlightText) continue;
    if (std::string flight = packed(json); flight.size() <= room) return flight;
  }
  return packed(flightJson(run, stride));
}

/// Lets the page's scripts import one another by name, with no file to fetch.
std::string importMapJson() {
  std::vector<std::string> imports;
  for (const auto& [name, text] : webFiles()) {
    if (!name.starts_with("replay/") || !name.ends_with(".js")) continue;
    imports.push_back(fmt::format(R"("{}":"data:text/javascript;charset=utf-8;base64,{}")", name,
                                  base64Of(text)));
  }
  return fmt::format(R"({{"imports":{{{}}}}})", fmt::join(imports, ","));
}

}  // namespace

std::string replayPage(const Run& run, const std::optional<TallSpace>& tall) {
  const std::string maps = packed(mapsJson(run, tall));
  const std::size_t room =
      kMostDataBytes - std::min(maps.size(), kMostDataBytes - kLeastFlightBytes);
  return filledPage("replay/replay.html", {{"title", escapedForXml(runTitle(run))},
                                           {"outcome", outcomeText(run.result())},
                                           {"maps", maps},
                                           {"flight", packedFlight(run, room)},
                                           {"imports", importMapJson()}});
}

}  // namespace racer
