#include "experiments/batch/sweep_files.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/input_error.hpp"
#include "experiments/batch/fingerprint.hpp"
#include "experiments/fmt_join.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::uintmax_t kMaxManifestMebibytes = 256;

/// A label or a file's name need not be UTF-8.
std::string dumped(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// A damaged file could nest deeply enough to overflow the stack when it is copied.
Json parsedShallow(const std::string& text) {
  return Json::parse(text, [](int depth, Json::parse_event_t, Json&) { return depth < 16; });
}

Manifest manifestFrom(const Json& json) {
  Manifest manifest;
  json.at("title").get_to(manifest.title);
  json.at("version").get_to(manifest.version);
  json.at("program").get_to(manifest.program);
  json.at("axes").get_to(manifest.axes);
  json.at("seeds").get_to(manifest.seeds);
  manifest.against = json.value("against", "");
  for (const Json& entry : json.at("cells")) {
    SweepCell& cell = manifest.cells.emplace_back();
    entry.at("labels").get_to(cell.labels);
    entry.at("not_applicable").get_to(cell.not_applicable);
    entry.at("fingerprint").get_to(cell.fingerprint);
    entry.at("command").get_to(cell.command);
    entry.at("layout_follows_seed").get_to(cell.layout_follows_seed);
  }
  return manifest;
}

void addField(RunRecord& run, const std::string& name, const Json& value) {
  if (value.is_structured()) return;
  run.fields.emplace_back(name, value.is_null()     ? std::string()
                                : value.is_string() ? value.get<std::string>()
                                                    : value.dump());
}

/// Each code once, with spaces between.
std::string warningCodes(const Json& warnings) {
  std::vector<std::string> codes;
  for (const Json& warning : warnings) {
    const auto code = warning.at("code").get<std::string>();
    if (std::ranges::count(codes, code) == 0) codes.push_back(code);
  }
  return fmt::format("{}", fmt::join(codes, " "));
}

/// Such as "12.5 m3 at 1 -4 2: too_narrow", with semicolons between.
std::string unseenText(const Json& regions) {
  std::vector<std::string> texts;
  for (const Json& region : regions) {
    texts.push_back(fmt::format("{} m3 at {}: {}", region.at("volume_m3").get<double>(),
                                fmt::join(region.at("centre").get<std::array<double, 3>>(), " "),
                                region.at("reason").get<std::string>()));
  }
  return fmt::format("{}", fmt::join(texts, "; "));
}

void addFlightFields(RunRecord& run, const Json& summary) {
  if (summary.contains("warnings")) addField(run, "warnings", warningCodes(summary.at("warnings")));
  if (summary.contains("unseen")) addField(run, "unseen", unseenText(summary.at("unseen")));
  for (const auto& kind : summary.at("messages").items()) {
    addField(run, "bytes_" + kind.key(), kind.value().at("bytes"));
  }
  const Json& timing = summary.at("timing");
  for (const auto& item : timing.items()) {
    addField(run, fmt::format("{}{}", kTimingPrefix, item.key()), item.value());
  }
  for (const auto& module : timing.at("modules").items()) {
    addField(run, fmt::format("{}{}_mean_s", kTimingPrefix, module.key()),
             module.value().at("calls") == 0 ? Json() : module.value().at("mean_s"));
  }
}

std::optional<TopView> topViewFrom(const Json& json) {
  TopView view;
  json.at("voxel_size").get_to(view.voxel_size);
  json.at("size").get_to(view.size);
  json.at("layers").get_to(view.layers);
  json.at("paths_cm").get_to(view.paths);
  const bool drawable =
      view.voxel_size >= 1e-3 && view.voxel_size <= 1e3 && view.size[0] > 0 && view.size[1] > 0;
  return drawable ? std::optional(std::move(view)) : std::nullopt;
}

}  // namespace

std::string stampOf(const Manifest& manifest) {
  Json identity = Json::array({manifest.program, manifest.axes});
  for (const SweepCell& cell : manifest.cells) {
    identity.push_back(Json::array({cell.labels, cell.fingerprint, cell.layout_follows_seed}));
  }
  return fingerprintOf(dumped(identity));
}

std::string manifestJson(const Manifest& manifest) {
  Json json = {{"format_version", kSweepFormatVersion},
               {"title", manifest.title},
               {"version", manifest.version},
               {"program", manifest.program},
               {"stamp", stampOf(manifest)},
               {"axes", manifest.axes},
               {"seeds", manifest.seeds}};
  if (!manifest.against.empty()) json["against"] = manifest.against;
  for (const SweepCell& cell : manifest.cells) {
    json["cells"].push_back({{"labels", cell.labels},
                             {"not_applicable", cell.not_applicable},
                             {"fingerprint", cell.fingerprint},
                             {"command", cell.command},
                             {"layout_follows_seed", cell.layout_follows_seed}});
  }
  return dumped(json, 2) + '\n';
}

Manifest readManifest(const std::filesystem::path& path) {
  const auto damaged = [&] {
    return InputError(inQuotes(path.string()) +
                      " is damaged; delete it and repeat the sweep command, which keeps the "
                      "finished runs");
  };
  try {
    const Json json = parsedShallow(readInputFile(path, kMaxManifestMebibytes));
    if (json.at("format_version") != kSweepFormatVersion) {
      throw InputError(fmt::format(
          "{} has format_version {}, but this program reads version {}; use the racer_sim that "
          "wrote it, or another folder",
          inQuotes(path.string()), dumped(json.at("format_version")), kSweepFormatVersion));
    }
    Manifest manifest = manifestFrom(json);
    for (const SweepCell& cell : manifest.cells) {
      if (cell.labels.size() != manifest.axes.size()) throw damaged();
    }
    if (json.at("stamp") != stampOf(manifest)) throw damaged();
    return manifest;
  } catch (const Json::exception&) {
    throw damaged();
  }
}

std::string flownRunJson(const std::string& stamp, const std::string& summary_json,
                         const std::vector<double>& coverage,
                         const std::optional<TopView>& top_view) {
  Json json = {{"stamp", stamp},
               {"summary", parsedShallow(summary_json)},
               {"coverage_each_second", coverage}};
  if (top_view) {
    json["top_view"] = {{"voxel_size", top_view->voxel_size},
                        {"size", top_view->size},
                        {"layers", top_view->layers},
                        {"paths_cm", top_view->paths}};
  }
  return dumped(json) + '\n';
}

std::string crashedRunJson(const std::string& stamp, const RunConfig& config,
                           const std::string& error) {
  const Json summary = {{"scene", config.world.name()},
                        {"method", config.mission.method},
                        {"drones", config.drones},
                        {"seed", config.mission.seed},
                        {"scene_seed", config.world.seed},
                        {"comm_range_m", config.mission.radio.range},
                        {"packet_loss", config.mission.radio.packet_loss},
                        {"latency_s", config.mission.radio.latency},
                        {"status", kCrashedStatus}};
  return dumped({{"stamp", stamp}, {"summary", summary}, {"error", error}}) + '\n';
}

std::optional<RunRecord> parseRun(const std::string& json, const std::string& stamp,
                                  std::uint64_t seed) {
  try {
    const Json file = parsedShallow(json);
    const Json& summary = file.at("summary");
    if (file.at("stamp") != stamp || summary.at("seed") != seed) return std::nullopt;
    RunRecord run{seed};
    for (const auto& item : summary.items()) addField(run, item.key(), item.value());
    if (summary.at("status") == std::string(kCrashedStatus)) {
      addField(run, "error", file.at("error"));
      return run;
    }
    addFlightFields(run, summary);
    addField(run, "error", Json());
    file.at("coverage_each_second").get_to(run.coverage);
    if (file.contains("top_view")) run.top_view = topViewFrom(file.at("top_view"));
    return run;
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

}  // namespace racer
