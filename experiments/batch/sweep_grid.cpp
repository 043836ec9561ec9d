#include "experiments/batch/sweep_grid.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "core/input_error.hpp"
#include "experiments/batch/fingerprint.hpp"
#include "experiments/cli/program_name.hpp"
#include "experiments/config/config_file.hpp"
#include "experiments/config/options.hpp"
#include "experiments/report/cell_layout.hpp"
#include "experiments/report/escapes.hpp"
#include "experiments/version.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

std::size_t countCells(const SweepPlan& plan) {
  std::size_t cells = 1;
  for (const PlanAxis& axis : plan.axes) {
    cells *= axis.choices.size();
    if (cells * plan.seeds.size() <= kMaxSweepRuns) continue;
    throw InputError(
        fmt::format("the plan has more than {} runs; split it, or use fewer seeds", kMaxSweepRuns));
  }
  return cells;
}

bool followsSeed(const Setting& setting) {
  return canonicalKey(setting.key) == "scene-seed" && lowerCase(setting.value) == "seed";
}

/// The last setting of each key.
std::vector<Setting> effectiveSettings(const std::vector<Setting>& settings) {
  std::vector<Setting> effective;
  for (const Setting& setting : settings) {
    std::erase_if(effective, [key = canonicalKey(setting.key)](const Setting& earlier) {
      return canonicalKey(earlier.key) == key;
    });
    effective.push_back(setting);
  }
  return effective;
}

/// The file that --scene names. Empty for a preset.
std::filesystem::path sceneFileOf(const RunConfig& config) {
  if (config.world.file) return config.world.file->path;
  std::error_code error;
  const bool is_map = findPreset(config.world.source) == nullptr &&
                      std::filesystem::is_regular_file(config.world.source, error);
  return is_map ? config.world.source : "";
}

std::string fingerprintOfScene(const WorldSpec& world) {
  std::string fingerprints;
  for (const std::filesystem::path& file : world.files()) fingerprints += fingerprintOfFile(file);
  return fingerprints;
}

std::string commandOf(const std::vector<Setting>& settings, const RunConfig& config) {
  std::string command = escapedForShell(programName());
  for (const Setting& setting : settings) {
    const std::string key = canonicalKey(setting.key);
    const std::string value = key == "scene" && !sceneFileOf(config).empty()
                                  ? std::filesystem::absolute(sceneFileOf(config)).string()
                                  : setting.value;
    const Option* option = findOption(key);
    command += option != nullptr && !option->value_name.empty()
                   ? fmt::format(" --{} {}", key, escapedForShell(value))
                   : fmt::format(" --set {}", escapedForShell(fmt::format("{}={}", key, value)));
  }
  return command;
}

}  // namespace

SweepGrid::SweepGrid(const SweepPlan& plan)
    : manifest_{plan.title, std::string(kVersion), fingerprintOfProgram(), {}, {},
                plan.seeds, plan.against} {
  for (const PlanAxis& axis : plan.axes) manifest_.axes.push_back(axis.name);
  const std::size_t cells = countCells(plan);
  std::vector<Setting> base;
  for (const std::span<const Setting> layer : bySource(plan.base)) layOver(base, layer);
  for (std::size_t cell = 0; cell < cells; ++cell) {
    std::vector<std::string> labels;
    std::vector<Setting> chosen;
    std::size_t stride = cells;
    for (const PlanAxis& axis : plan.axes) {
      stride /= axis.choices.size();
      const PlanChoice& choice = axis.choices[cell / stride % axis.choices.size()];
      labels.push_back(choice.label);
      chosen.insert(chosen.end(), choice.settings.begin(), choice.settings.end());
    }
    std::vector<Setting> settings = base;
    layOver(settings, chosen);
    addCell(std::move(labels), settings);
  }
  checkAgainst(manifest_);
}

void SweepGrid::addCell(std::vector<std::string> labels, const std::vector<Setting>& settings) {
  std::vector<Setting> effective = effectiveSettings(settings);
  const bool layout_follows_seed = std::erase_if(effective, followsSeed) > 0;
  RunConfig& config = configs_.emplace_back(makeConfig(effective));
  config.mission.threads = 1;
  manifest_.cells.push_back(
      {std::move(labels),
       methodSuitsRadio(config.mission) ? "" : "a central method needs unlimited range",
       fingerprintOfCell(config), commandOf(effective, config), layout_follows_seed});
}

/// A scene counts by the contents of its files, so that shards on hosts with other paths still
/// merge.
std::string SweepGrid::fingerprintOfCell(RunConfig config) {
  if (const std::filesystem::path file = sceneFileOf(config); !file.empty()) {
    std::string& contents = map_fingerprints_[file];
    if (contents.empty()) contents = fingerprintOfScene(config.world);
    if (config.world.file) config.world.file->path = '/' + contents;
    if (findPreset(config.world.source) == nullptr) config.world.source = '/' + contents;
  }
  return fingerprintOf(configText(config));
}

RunConfig SweepGrid::configOf(const GridPoint& point) const {
  RunConfig config = configs_[point.cell];
  config.mission.seed = point.seed;
  if (manifest_.cells[point.cell].layout_follows_seed) config.world.seed = point.seed;
  return config;
}

std::vector<GridPoint> SweepGrid::points(const Shard& shard) const {
  std::vector<GridPoint> points;
  // Dealing out each cell's seeds in turn gives every shard a like share of the slow cells.
  int dealt = 0;
  for (std::size_t cell = 0; cell < configs_.size(); ++cell) {
    if (!manifest_.cells[cell].not_applicable.empty()) continue;
    for (const std::uint64_t seed : manifest_.seeds) {
      if (++dealt % shard.count == shard.index % shard.count) points.push_back({cell, seed});
    }
  }
  std::ranges::stable_sort(points, {}, &GridPoint::seed);
  return points;
}

std::string SweepGrid::describe(const GridPoint& point) const {
  return fmt::format("{}{}seed {}",
                     describeSettings(manifest_.axes, manifest_.cells[point.cell].labels),
                     manifest_.axes.empty() ? "" : ", ", point.seed);
}

void SweepGrid::checkMapUnchanged(const RunConfig& config) const {
  const auto map = map_fingerprints_.find(config.world.file ? config.world.file->path.string()
                                                            : config.world.source);
  if (map == map_fingerprints_.end() || fingerprintOfScene(config.world) == map->second) return;
  throw InputError(inQuotes(map->first) +
                   ", or a file that it names, changed during the sweep; put the old file back");
}

}  // namespace racer
