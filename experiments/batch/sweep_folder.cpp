#include "experiments/batch/sweep_folder.hpp"

#include <spdlog/fmt/fmt.h>

#include <algorithm>

#include "core/input_error.hpp"
#include "experiments/batch/file_lock.hpp"
#include "experiments/batch/sweep_files.hpp"
#include "experiments/report/atomic_file.hpp"
#include "experiments/report/report.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kManifestName = "sweep.json";
constexpr std::string_view kLockName = ".lock";
constexpr std::uintmax_t kMaxRunMebibytes = 64;

bool isPresent(const fs::path& path) {
  std::error_code error;
  return fs::exists(path, error);
}

void createFolder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (!error && access(path.c_str(), W_OK | X_OK) != 0) error = {errno, std::generic_category()};
  if (!error) return;
  throw InputError("cannot write into " + inQuotes(path.string()) + " (" + error.message() +
                   "); choose another --out");
}

}  // namespace

SweepFolder::SweepFolder(fs::path path, Manifest manifest)
    : path_(std::move(path)), manifest_(std::move(manifest)), stamp_(stampOf(manifest_)) {}

SweepFolder SweepFolder::open(const fs::path& path) {
  return {path, readManifest(path / kManifestName)};
}

bool SweepFolder::isAt(const fs::path& path) { return isPresent(path / kManifestName); }

std::string SweepFolder::conflictWith(const SweepFolder& other) const {
  const Manifest& theirs = other.manifest_;
  if (theirs.program != manifest_.program) return "another build of racer_sim";
  if (other.stamp_ == stamp_) {
    return std::ranges::includes(manifest_.seeds, theirs.seeds) ? "" : "a plan with other seeds";
  }
  const bool same_axes =
      theirs.axes == manifest_.axes &&
      std::ranges::equal(theirs.cells, manifest_.cells, {}, &SweepCell::labels, &SweepCell::labels);
  return same_axes ? "a plan with other settings or another map" : "a plan with other axes";
}

void SweepFolder::claim(bool force) const {
  createFolder(path_);
  const FileLock lock(path_ / kLockName);
  lock.lock();
  if (isAt(path_)) {
    const std::string conflict = conflictWith(open(path_));
    if (!conflict.empty() && !force) {
      throw InputError(fmt::format(
          "{} holds the results of {}; choose another --out, or add --force to delete them",
          inQuotes(path_.string()), conflict));
    }
    if (!conflict.empty()) deleteResults();
  } else if (!force && !isPresent(path_ / "runs") &&
             (isPresent(path_ / "runs.csv") || isPresent(path_ / "report.html"))) {
    throw InputError(inQuotes(path_.string()) +
                     " holds a runs.csv or report.html but no sweep; choose another --out, or add "
                     "--force to overwrite them");
  }
  writeAtomically(path_ / kManifestName, manifestJson(manifest_));
}

/// Only the files that the old manifest names, since the folder may hold others of the user's.
void SweepFolder::deleteResults() const {
  const SweepFolder old = open(path_);
  for (std::size_t cell = 0; cell < old.manifest_.cells.size(); ++cell) {
    for (const std::uint64_t seed : old.manifest_.seeds) fs::remove(old.fileOf({cell, seed}));
  }
  writeReport({manifest_, std::vector<std::vector<RunRecord>>(manifest_.cells.size())}, path_);
}

fs::path SweepFolder::fileOf(const GridPoint& point) const {
  return path_ / "runs" / fmt::format("cell{}-seed{}.json", point.cell, point.seed);
}

bool SweepFolder::hasFileOf(const GridPoint& point) const { return isPresent(fileOf(point)); }

std::string SweepFolder::textOf(const GridPoint& point) const {
  return readInputFile(fileOf(point), kMaxRunMebibytes);
}

std::optional<RunRecord> SweepFolder::read(const GridPoint& point) const {
  return hasFileOf(point) ? parseRun(textOf(point), stamp_, point.seed) : std::nullopt;
}

void SweepFolder::write(const GridPoint& point, std::string_view json) const {
  writeAtomically(fileOf(point), json);
}

void SweepFolder::copyRunsFrom(const SweepFolder& shard) const {
  for (std::size_t cell = 0; cell < manifest_.cells.size(); ++cell) {
    for (const std::uint64_t seed : manifest_.seeds) {
      const GridPoint point = {cell, seed};
      if (!shard.read(point)) continue;
      const std::optional<RunRecord> ours = read(point);
      if (!ours || ours->crashed()) write(point, shard.textOf(point));
    }
  }
}

SweepResults SweepFolder::report() const {
  // Under the lock, the last shard to write its report is also the last to read the runs.
  const FileLock lock(path_ / kLockName);
  lock.lock();
  SweepResults results = {open(path_).manifest_, {}};
  if (stampOf(results.manifest) != stamp_) {
    throw InputError("another sweep took over " + inQuotes(path_.string()) +
                     "; give each its own --out");
  }
  for (std::size_t cell = 0; cell < manifest_.cells.size(); ++cell) {
    std::vector<RunRecord>& runs = results.runs.emplace_back();
    for (const std::uint64_t seed : results.manifest.seeds) {
      if (std::optional<RunRecord> run = read({cell, seed})) runs.push_back(std::move(*run));
    }
  }
  writeReport(results, path_);
  return results;
}

}  // namespace racer
