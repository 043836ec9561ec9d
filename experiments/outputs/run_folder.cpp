#include "experiments/outputs/run_folder.hpp"

#include <spdlog/fmt/fmt.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <functional>

#include "core/input_error.hpp"
#include "experiments/config/config_file.hpp"
#include "experiments/outputs/data_files.hpp"
#include "experiments/outputs/paths_svg.hpp"
#include "experiments/outputs/summary.hpp"
#include "experiments/replay/replay_page.hpp"
#include "scenes/readers/input_file.hpp"

namespace racer {
namespace {

namespace fs = std::filesystem;

struct Contents {
  const Run& run;
  std::optional<TallSpace> tall;
};

struct RunFile {
  std::string name;
  std::function<void(const Contents&, std::ostream&)> write;
};

/// The summary is last, because it marks a finished run.
const std::vector<RunFile> kRunFiles = {
    {"config.yaml",
     [](const Contents& from, std::ostream& out) { out << configText(from.run.config()); }},
    {"trajectories.csv",
     [](const Contents& from, std::ostream& out) {
       writeTrajectories(from.run.mission().recording(), out);
     }},
    {"progress.csv", [](const Contents& from,
                        std::ostream& out) { writeProgress(from.run.mission().recording(), out); }},
    {"map.pcd", [](const Contents& from,
                   std::ostream& out) { writeMapPcd(from.run.mission().teamMap(), out); }},
    {"paths.svg",
     [](const Contents& from, std::ostream& out) {
       out << pathsSvg(from.run, from.run.mission().seenMap(), from.tall);
     }},
    {"replay.html",
     [](const Contents& from, std::ostream& out) { out << replayPage(from.run, from.tall); }},
    {"summary.json", [](const Contents& from, std::ostream& out) { out << summaryJson(from.run); }},
};

constexpr std::array<std::string_view, 2> kTumNames = {"true_{}.tum", "estimated_{}.tum"};

RunFile tumFile(int drone, PoseSource source) {
  return {fmt::format(fmt::runtime(kTumNames[static_cast<std::size_t>(source)]), drone),
          [=](const Contents& from, std::ostream& out) {
            writeTum(from.run.mission().recording(), drone, source, out);
          }};
}

std::vector<RunFile> filesOf(const Run& run) {
  std::vector<RunFile> files;
  for (int drone = 0; drone < std::ssize(run.mission().recording().front().estimates); ++drone) {
    for (const PoseSource source : {PoseSource::kTruth, PoseSource::kEstimate})
      files.push_back(tumFile(drone, source));
  }
  files.insert(files.end(), kRunFiles.begin(), kRunFiles.end());
  return files;
}

/// Or those of a larger team, or of another mode, would pass for this run's.
void removeEarlierTumFiles(const fs::path& folder) {
  for (int drone = 0; fs::remove(folder / tumFile(drone, PoseSource::kEstimate).name); ++drone)
    fs::remove(folder / tumFile(drone, PoseSource::kTruth).name);
}

fs::path draftOf(const fs::path& folder, const RunFile& file) {
  return (folder / file.name).concat(".part");
}

void writeDrafts(const Contents& contents, std::span<const RunFile> files, const fs::path& folder) {
  for (const RunFile& file : files) {
    std::ofstream out(draftOf(folder, file), std::ios::binary);
    file.write(contents, out);
    out.close();
    if (out) continue;
    const std::string cause = std::generic_category().message(errno);
    std::error_code ignored;
    for (const RunFile& written : files) fs::remove(draftOf(folder, written), ignored);
    throw std::runtime_error("cannot write " + inQuotes((folder / file.name).string()) + " (" +
                             cause + "); free some space or choose another --out");
  }
}

}  // namespace

void refuseToOverwriteRun(const fs::path& folder) {
  std::vector<RunFile> files = kRunFiles;
  files.insert(files.end(), {tumFile(0, PoseSource::kTruth), tumFile(0, PoseSource::kEstimate)});
  for (const RunFile& file : files) {
    if (std::error_code error; !fs::exists(folder / file.name, error)) continue;
    throw InputError(inQuotes(folder.string()) + " already holds a run's " + file.name +
                     "; add --force to overwrite it, or choose another --out");
  }
}

void prepareRunFolder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (!error && access(folder.c_str(), W_OK | X_OK) != 0) error = {errno, std::generic_category()};
  for (const RunFile& file : kRunFiles) {
    if (std::error_code absent; fs::is_directory(folder / file.name, absent)) {
      throw InputError(inQuotes((folder / file.name).string()) +
                       " is a folder; remove it or choose another --out");
    }
  }
  if (!error) return;
  throw InputError("cannot write into " + inQuotes(folder.string()) + " (" + error.message() +
                   "); choose another --out");
}

void writeRunFolder(const Run& run, const fs::path& folder) {
  const std::vector<RunFile> files = filesOf(run);
  writeDrafts({run, tallSpaceOf(run.scene())}, files, folder);
  if (fs::remove(folder / files.back().name)) removeEarlierTumFiles(folder);
  for (const RunFile& file : files) fs::rename(draftOf(folder, file), folder / file.name);
}

}  // namespace racer
