#include "experiments/outputs/run_folder.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>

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
  OccupancyMap team_map;
  std::optional<TallSpace> tall;
};

struct RunFile {
  std::string_view name;
  void (*write)(const Contents&, std::ostream&);
};

/// The summary is last, because it marks a finished run.
constexpr auto kRunFiles = std::to_array<RunFile>({
    {"config.yaml",
     [](const Contents& from, std::ostream& out) { out << configText(from.run.config()); }},
    {"trajectories.csv",
     [](const Contents& from, std::ostream& out) {
       writeTrajectories(from.run.mission().recording(), out);
     }},
    {"progress.csv", [](const Contents& from,
                        std::ostream& out) { writeProgress(from.run.mission().recording(), out); }},
    {"map.pcd", [](const Contents& from, std::ostream& out) { writeMapPcd(from.team_map, out); }},
    {"paths.svg", [](const Contents& from,
                     std::ostream& out) { out << pathsSvg(from.run, from.team_map, from.tall); }},
    {"replay.html",
     [](const Contents& from, std::ostream& out) { out << replayPage(from.run, from.tall); }},
    {"summary.json", [](const Contents& from, std::ostream& out) { out << summaryJson(from.run); }},
});

fs::path draftOf(const fs::path& folder, const RunFile& file) {
  return (folder / file.name).concat(".part");
}

void writeDrafts(const Contents& contents, const fs::path& folder) {
  for (const RunFile& file : kRunFiles) {
    std::ofstream out(draftOf(folder, file), std::ios::binary);
    file.write(contents, out);
    out.close();
    if (out) continue;
    const std::string cause = std::generic_category().message(errno);
    std::error_code ignored;
    for (const RunFile& written : kRunFiles) fs::remove(draftOf(folder, written), ignored);
    throw std::runtime_error("cannot write " + inQuotes((folder / file.name).string()) + " (" +
                             cause + "); free some space or choose another --out");
  }
}

}  // namespace

void refuseToOverwriteRun(const fs::path& folder) {
  for (const RunFile& file : kRunFiles) {
    if (std::error_code error; !fs::exists(folder / file.name, error)) continue;
    throw InputError(inQuotes(folder.string()) + " already holds a run's " +
                     std::string(file.name) +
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
  writeDrafts({run, run.mission().teamMap(), tallSpaceOf(run.scene())}, folder);
  fs::remove(folder / kRunFiles.back().name);
  for (const RunFile& file : kRunFiles) fs::rename(draftOf(folder, file), folder / file.name);
}

}  // namespace racer
