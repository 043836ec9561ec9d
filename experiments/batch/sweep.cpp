#include "experiments/batch/sweep.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>
#include <set>
#include <thread>

#include "core/input_error.hpp"
#include "experiments/batch/file_lock.hpp"
#include "experiments/batch/plan_check.hpp"
#include "experiments/batch/sweep_files.hpp"
#include "experiments/batch/sweep_folder.hpp"
#include "experiments/batch/sweep_progress.hpp"
#include "experiments/batch/top_view_recorder.hpp"
#include "experiments/outputs/summary.hpp"
#include "experiments/report/cell_layout.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

/// A folder is claimed only after the check, so its own plan needs no second one.
bool wasChecked(const SweepFolder& folder) {
  if (!SweepFolder::isAt(folder.path())) return false;
  const SweepFolder earlier = SweepFolder::open(folder.path());
  return earlier.conflictWith(folder).empty();
}

/// A process that was just killed may need a moment to let go.
void takeShard(const FileLock& lock, const SweepFolder& folder) {
  for (int attempt = 0; attempt < 20; ++attempt) {
    if (lock.tryLock()) return;
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  throw InputError("another racer_sim is flying these runs into " +
                   inQuotes(folder.path().string()) +
                   "; wait for it, or give each process its own --shard");
}

/// A crash may have been the host's doing, so such a run is tried again.
std::vector<GridPoint> unfinished(std::vector<GridPoint> points, const SweepFolder& folder,
                                  const SweepOptions& options) {
  int unusable = 0;
  std::erase_if(points, [&](const GridPoint& point) {
    const std::optional<RunRecord> run = folder.read(point);
    if (!run && folder.hasFileOf(point)) ++unusable;
    return run && !run->crashed();
  });
  if (unusable > 0) {
    options.tell(
        fmt::format("replacing {} result files that are damaged or from another sweep", unusable));
  }
  return points;
}

std::string flyToJson(const SweepGrid& grid, const GridPoint& point, const std::string& stamp) {
  Run run(grid.configOf(point));
  grid.checkMapUnchanged(run.config());
  std::vector<double> coverage;
  const auto sample_before = [&](double time, double value) {
    while (static_cast<double>(coverage.size()) < time) coverage.push_back(value);
  };
  const bool is_sample = point.seed == grid.manifest().seeds.front();
  TopViewRecorder top_view(run);
  run.fly([&](const Mission& mission) {
    if (is_sample) top_view.follow();
    sample_before(mission.time(), mission.coverage());
    return true;
  });
  sample_before(run.result().mission_time_s + 1, run.result().coverage);
  return flownRunJson(stamp, summaryJson(run), coverage,
                      is_sample ? std::optional(top_view.view()) : std::nullopt);
}

SweepOutcome flyShard(const SweepGrid& grid, const SweepFolder& folder, int processes,
                      const SweepOptions& options) {
  const std::vector<GridPoint> all = grid.points(options.shard);
  const std::vector<GridPoint> todo = unfinished(all, folder, options);
  options.tell(fmt::format("{} runs: {} finished earlier, {} to fly, {} at a time", all.size(),
                           all.size() - todo.size(), todo.size(), processes));
  SweepProgress progress(all.size() - todo.size(), all.size());
  const ProcessPool pool = {processes, [&] {
                              progress.show();
                              return options.keep_going();
                            }};
  SweepOutcome sweep;
  sweep.interrupted = !pool.run(
      todo.size(), [&](std::size_t job) { return flyToJson(grid, todo[job], folder.stamp()); },
      [&](std::size_t job, const JobOutcome& outcome) {
        progress.countRun();
        const GridPoint& point = todo[job];
        if (outcome.kind == JobOutcome::Kind::kDone) return folder.write(point, outcome.text);
        ++sweep.crashes;
        progress.erase();
        options.tell(
            fmt::format("the run with {} crashed: {}", grid.describe(point), outcome.text));
        folder.write(point, crashedRunJson(folder.stamp(), grid.configOf(point), outcome.text));
      });
  return sweep;
}

std::vector<SweepFolder> sweepsIn(const std::filesystem::path& folder) {
  std::set<std::filesystem::path> places = {folder};
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) places.insert(entry);
  std::vector<SweepFolder> sweeps;
  for (const std::filesystem::path& place : places) {
    if (SweepFolder::isAt(place)) sweeps.push_back(SweepFolder::open(place));
  }
  if (!sweeps.empty()) return sweeps;
  throw InputError(inQuotes(folder.string()) +
                   " holds no sweep.json; name the --out folder of a sweep, or the folder above "
                   "those of its shards");
}

}  // namespace

SweepOutcome runSweep(const SweepPlan& plan, const SweepOptions& options) {
  const SweepGrid grid(plan);
  const SweepFolder folder(options.out, grid.manifest());
  const int processes = options.jobs > 0 ? options.jobs : usableCores();
  if (!wasChecked(folder) && !checkEveryRunCanStart(grid, {processes, options.keep_going})) {
    return {.interrupted = true};
  }
  folder.claim(options.force);
  const Shard& shard = options.shard;
  const FileLock lock(options.out /
                      fmt::format(".lock-{}-of-{}", shard.index % shard.count, shard.count));
  takeShard(lock, folder);
  SweepOutcome outcome = flyShard(grid, folder, processes, options);
  outcome.results = folder.report();
  return outcome;
}

SweepResults mergeAndReport(const std::vector<std::filesystem::path>& folders,
                            const std::filesystem::path& out, bool force,
                            const std::string& against) {
  std::vector<SweepFolder> shards;
  for (const std::filesystem::path& folder : folders) {
    std::ranges::move(sweepsIn(folder), std::back_inserter(shards));
  }
  const SweepFolder& widest = *std::ranges::max_element(
      shards, {}, [](const SweepFolder& shard) { return shard.manifest().seeds.size(); });
  for (const SweepFolder& shard : shards) {
    const std::string conflict = widest.conflictWith(shard);
    if (conflict.empty()) continue;
    throw InputError(fmt::format(
        "{} cannot be merged with {}, as it holds the results of {}; move or delete one",
        inQuotes(shard.path().string()), inQuotes(widest.path().string()), conflict));
  }
  Manifest manifest = widest.manifest();
  if (!against.empty()) manifest.against = against;
  checkAgainst(manifest);
  const SweepFolder merged(out, manifest);
  merged.claim(force);
  for (const SweepFolder& shard : shards) {
    if (!std::filesystem::equivalent(shard.path(), out)) merged.copyRunsFrom(shard);
  }
  return merged.report();
}

}  // namespace racer
