#include "experiments/config/options.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "agents/methods.hpp"
#include "core/input_error.hpp"
#include "experiments/config/localisation.hpp"
#include "experiments/config/profiles.hpp"
#include "experiments/config/scene_file.hpp"
#include "experiments/config/sensors.hpp"
#include "experiments/config/vehicles.hpp"
#include "experiments/fmt_join.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/starts/starts.hpp"

namespace racer {
namespace {

/// Beyond any survey's coordinates, yet precise to far under a millimetre.
constexpr Range kCoordinateRange = {-1e9, 1e9};
constexpr int kMaxThreads = 1024;

template <class T>
T parsed(const std::string& key, std::string_view text, Range range) {
  T value{};
  Parameter{key, &value, "", range, ""}.assign(trimmed(text));
  return value;
}

std::uint64_t parseSeed(const Setting& setting) {
  const std::string& text = setting.value;
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw InputError(setting.key + " must be a whole number from 0 to 2^64 - 1, not " +
                     inQuotes(text));
  }
  return seed;
}

std::filesystem::path parsePath(const Setting& setting) {
  if (setting.value.empty()) throw InputError(setting.key + " is empty; give it a value");
  return pathFrom(setting.folder, setting.value);
}

bool isAuto(const Setting& setting) { return lowerCase(setting.value) == "auto"; }

std::vector<Viewpoint> startsOfScene(const WorldSpec& world) {
  return world.file ? world.file->starts : std::vector<Viewpoint>();
}

void setScene(const Setting& setting, RunConfig& config) {
  const std::filesystem::path path = parsePath(setting);
  const bool is_file = findPreset(setting.value) == nullptr && path.has_extension();
  config.world =
      isSceneFile(path) ? readSceneFile(path) : WorldSpec(is_file ? path.string() : setting.value);
  config.starts = startsOfScene(config.world);
}

void setMethod(const Setting& setting, RunConfig& config) {
  const std::vector<std::string> names = methodNames();
  config.mission.method = lowerCase(setting.value);
  if (std::ranges::find(names, config.mission.method) != names.end()) return;
  throw InputError(fmt::format("unknown method '{}'; did you mean '{}'? This version has: {}",
                               setting.value, nearestChoice(setting.value, names),
                               fmt::join(names, ", ")));
}

void setBox(const Setting& setting, RunConfig& config) {
  config.world.box = config.world.file ? config.world.file->box : std::nullopt;
  if (isAuto(setting)) return;
  const std::vector<double> numbers = parseNumbers("box", setting.value, 6, 6, "X0,Y0,Z0,X1,Y1,Z1");
  const Box box(Vec3(numbers.data()), Vec3(numbers.data() + 3));
  if (box.sizes().minCoeff() <= 0.0) {
    throw InputError("box " + inQuotes(setting.value) +
                     " is empty; give X0,Y0,Z0,X1,Y1,Z1 with X0 < X1, Y0 < Y1 and Z0 < Z1");
  }
  config.world.box = box;
}

void setStarts(const Setting& setting, RunConfig& config) {
  config.starts = startsOfScene(config.world);
  if (isAuto(setting)) return;
  config.starts.clear();
  for (const std::string_view start : split(setting.value, kStartSeparator)) {
    const std::vector<double> numbers = parseNumbers("start", start, 3, 4, "X,Y,Z[,YAW]");
    config.starts.push_back({Vec3(numbers.data()), numbers.size() > 3 ? wrapAngle(numbers[3]) : 0});
  }
}

/// A list in a file arrives joined by commas, and repeated options by semicolons.
void setFailures(const Setting& setting, RunConfig& config) {
  config.mission.failures.clear();
  if (lowerCase(setting.value) == "none" || setting.value.empty()) return;
  for (const std::string_view group : split(setting.value, kStartSeparator)) {
    for (const std::string_view failure : split(group, ',')) {
      config.mission.failures.push_back(parseFailure(trimmed(failure)));
    }
  }
}

void setUpAxis(const Setting& setting, RunConfig& config) {
  config.world.up = config.world.file ? config.world.file->up : std::nullopt;
  if (isAuto(setting)) return;
  const std::string axis = lowerCase(setting.value);
  if (axis != "y" && axis != "z") {
    throw InputError("up must be y or z, not " + inQuotes(setting.value));
  }
  config.world.up = axis == "y" ? UpAxis::kY : UpAxis::kZ;
}

constexpr auto kOptions = std::to_array<Option>({
    {"scene", "NAME|FILE",
     "pillar, office, forest, building, cave, another preset, a map or a scene file", "pillar",
     setScene},
    {"drones", "N", "Team size", "4",
     [](const Setting& setting, RunConfig& config) {
       config.drones = parsed<int>(setting.key, setting.value, {1, kMaxDrones});
     }},
    {"method", "NAME", "How the team explores", "racer", setMethod},
    {"profile", "tuned|paper", "paper turns off our departures from the paper", "tuned",
     applyProfile},
    {"finish", "verify|meet|trust", "What a drone does about teammates that it cannot hear", "meet",
     nullptr, "finishing.rule"},
    {"sensor", "camera|d435|mid360|vlp16|os0|avia", "What the drones map with", "camera",
     applySensor},
    {"vehicle", "racer|crazyflie|x500", "The airframe; distances and gains follow it", "racer",
     applyVehicle},
    {"localisation", "exact|odometry|swarm",
     "Fly on true poses, on drifting ones, or on the team's estimate", "exact", applyLocalisation},
    {"return-home", "", "Each drone flies back to its start, and lands if it took off", "", nullptr,
     "homing.when_done"},
    {"comm-range", "M", "Radio range in metres, or inf", "inf", nullptr, "radio.range"},
    {"packet-loss", "P", "Chance that a datagram misses a receiver", "0", nullptr,
     "radio.packet_loss"},
    {"latency", "S", "Radio delay in seconds", "0.02", nullptr, "radio.latency"},
    {"seed", "S", "Seed of everything random in the flight", "1",
     [](const Setting& setting, RunConfig& config) { config.mission.seed = parseSeed(setting); }},
    {"scene-seed", "S", "Seed of a generated scene's layout", "1",
     [](const Setting& setting, RunConfig& config) { config.world.seed = parseSeed(setting); }},
    {"box", "X0,Y0,Z0,X1,Y1,Z1", "The space to explore", "auto: the scene's", setBox},
    {"start", "X,Y,Z[,YAW]", "Repeatable; drones without one start beside these",
     "auto: near one boundary", setStarts},
    {"up", "y|z", "A map file's up axis", "auto: the file's, or z", setUpAxis},
    {"fail", "DRONE@TIME[:KIND]", "Repeatable; KIND is dead (if left out), frozen or mute", "none",
     setFailures},
    {"max-time", "S", "Limit on simulated seconds", "0: scales with the scene", nullptr,
     "max_time"},
    {"threads", "N", "Never changes a result", "0: all cores",
     [](const Setting& setting, RunConfig& config) {
       config.mission.threads = parsed<int>(setting.key, setting.value, {0, kMaxThreads});
     }},
    {"out", "DIR", "Write the run's files into this folder", "",
     [](const Setting& setting, RunConfig& config) { config.out = parsePath(setting); }},
    {"force", "", "Let --out overwrite an earlier run", "",
     [](const Setting& setting, RunConfig& config) {
       config.force = parsed<bool>(setting.key, setting.value, {0, 1});
     }},
    {"json", "", "Print the summary as JSON instead of a table", "",
     [](const Setting& setting, RunConfig& config) {
       config.json = parsed<bool>(setting.key, setting.value, {0, 1});
     }},
});

}  // namespace

std::span<const Option> options() { return kOptions; }

const Option* findOption(std::string_view key) {
  std::string name = lowerCase(key);
  std::ranges::replace(name, '_', '-');
  const auto* option = std::ranges::find(kOptions, name, &Option::name);
  return option == kOptions.end() ? nullptr : option;
}

const Option* optionFor(const Parameter& parameter) {
  const auto* option = std::ranges::find(kOptions, parameter.key, &Option::parameter);
  return option == kOptions.end() ? nullptr : option;
}

std::vector<double> parseNumbers(const std::string& key, std::string_view text, std::size_t fewest,
                                 std::size_t most, std::string_view form) {
  const std::vector<std::string_view> parts = split(text, ',');
  if (parts.size() < fewest || parts.size() > most) {
    throw InputError(
        fmt::format("{} must be {}, not {}{}", key, form, inQuotes(text),
                    parts.size() > most ? "; in a list, write decimals with a point" : ""));
  }
  std::vector<double> numbers;
  numbers.reserve(parts.size());
  for (const std::string_view part : parts) {
    numbers.push_back(parsed<double>("a value of " + key, part, kCoordinateRange));
  }
  return numbers;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

}  // namespace racer
