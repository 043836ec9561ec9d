#include "scenes/readers/gazebo/model_paths.hpp"

#include <cstdlib>
#include <sstream>

#include "scenes/readers/input_file.hpp"
#include "scenes/readers/uri.hpp"
#include "scenes/readers/words.hpp"

namespace racer {
namespace {

namespace fs = std::filesystem;

constexpr auto kPathVariables =
    std::to_array({"GZ_SIM_RESOURCE_PATH", "IGN_GAZEBO_RESOURCE_PATH", "GAZEBO_MODEL_PATH",
                   "GAZEBO_RESOURCE_PATH", "SDF_PATH"});

std::vector<fs::path> foldersIn(const char* variable) {
  const char* value = std::getenv(variable);
  std::istringstream list(value == nullptr ? "" : value);
  std::vector<fs::path> folders;
  for (std::string folder; std::getline(list, folder, ':');) {
    if (!folder.empty()) folders.push_back(fs::absolute(folder));
  }
  return folders;
}

bool isPresent(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error) || fs::is_directory(path, error);
}

/// The parts of https://HOST/1.0/OWNER/models/NAME, which may go on with /VERSION/files/FILE.
struct FuelAddress {
  std::string host;
  std::string owner;
  std::string name;
  std::string version;
  fs::path file;
};

std::optional<FuelAddress> fuelAddress(const std::string& uri) {
  if (!uri.starts_with("http://") && !uri.starts_with("https://")) return std::nullopt;
  const fs::path path = uri.substr(uri.find("//") + 2);
  std::vector<std::string> parts(path.begin(), path.end());
  if (parts.size() < 5 || parts[3] != "models") return std::nullopt;
  FuelAddress address{parts[0], parts[2], parts[4], parts.size() > 5 ? parts[5] : "", {}};
  for (std::size_t part = 7; part < parts.size(); ++part) address.file /= parts[part];
  return address;
}

fs::path cachedModel(const fs::path& cache, const FuelAddress& address) {
  const fs::path model =
      pathOfUri(cache, lowerCase(address.host + '/' + address.owner + "/models/" + address.name));
  if (wordAs<int>(address.version)) return model / address.version;
  int newest = 0;
  std::error_code error;
  for (const fs::path& version : fs::directory_iterator(model, error)) {
    newest = std::max(newest, wordAs<int>(version.filename().string()).value_or(0));
  }
  return model / std::to_string(newest);
}

}  // namespace

ModelPaths::ModelPaths(const fs::path& world) {
  for (const char* variable : kPathVariables) {
    std::ranges::copy(foldersIn(variable), std::back_inserter(folders_));
  }
  fuel_caches_ = foldersIn("GZ_FUEL_CACHE_PATH");
  for (const fs::path& home : foldersIn("HOME")) {
    folders_.push_back(home / ".gazebo/models");
    fuel_caches_.insert(fuel_caches_.end(), {home / ".gz/fuel", home / ".ignition/fuel"});
  }
  // Packages keep models beside their worlds, and a model's own file names its own folder.
  const fs::path folder = fs::absolute(world).lexically_normal().parent_path();
  folders_.insert(folders_.end(), {folder, folder / "models", folder.parent_path(),
                                   folder.parent_path() / "models"});
}

std::optional<fs::path> ModelPaths::find(const std::string& uri, const fs::path& folder) const {
  std::vector<fs::path> candidates;
  std::string relative = uri;
  if (const std::optional<FuelAddress> address = fuelAddress(uri)) {
    for (const fs::path& cache : fuel_caches_) {
      candidates.push_back(pathOfUri(cachedModel(cache, *address), address->file.string()));
    }
    relative = (address->name / address->file).string();
  } else if (uri.starts_with("model://") || uri.starts_with("package://")) {
    relative = uri.substr(uri.find("//") + 2);
  } else {
    candidates.push_back(pathOfUri(folder, uri));
  }
  for (const fs::path& root : folders_) candidates.push_back(pathOfUri(root, relative));
  const auto found = std::ranges::find_if(candidates, isPresent);
  if (uri.empty() || found == candidates.end()) return std::nullopt;
  return found->lexically_normal();
}

std::string ModelPaths::advice() const {
  std::string text = "looked in ";
  for (const fs::path& folder : folders_) text += inQuotes(folder.string()) + ", ";
  return text +
         "and Fuel's cache; nothing is downloaded, so add the folder that holds the models to "
         "GZ_SIM_RESOURCE_PATH or GAZEBO_MODEL_PATH";
}

}  // namespace racer
