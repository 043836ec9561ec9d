#include "scenes/readers/map_file.hpp"

#include <algorithm>

#include "core/input_error.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_server_reader.hpp"
#include "scenes/readers/mesh_reader.hpp"
#include "scenes/readers/octomap_reader.hpp"
#include "scenes/readers/pcd_reader.hpp"
#include "scenes/readers/ply_reader.hpp"

namespace racer {
namespace {

template <MapContents (*Parse)(std::string_view)>
MapContents readWith(const std::filesystem::path& path) {
  const std::string bytes = readInputFile(path, kMaxMapMebibytes);
  return namingFile(path, [&] { return Parse(bytes); });
}

struct MapFormat {
  std::string_view extension;
  MapContents (*read)(const std::filesystem::path&);
  bool states_up_axis = false;
};

constexpr auto kReaders = std::to_array<MapFormat>({
    {".pcd", [](const std::filesystem::path& path) { return MapContents{readPcd(path)}; }},
    {".ply", readWith<parsePly>},
    {".stl", readMesh},
    {".obj", readMesh},
    {".dae", readMesh, true},
    {".gltf", readMesh, true},
    {".glb", readMesh, true},
    {".bt", readWith<parseOctomap>},
    {".yaml", readMapServer},
    {".yml", readMapServer},
});

const MapFormat* formatOf(const std::filesystem::path& path) {
  const auto* format = std::ranges::find(kReaders, lowerExtension(path), &MapFormat::extension);
  return format == kReaders.end() ? nullptr : format;
}

[[noreturn]] void throwUnknownFormat(const std::filesystem::path& path) {
  const std::string extension = lowerExtension(path);
  if (extension == ".pgm" || extension == ".png") {
    throw InputError(inQuotes(path.string()) +
                     " is an image, which has no scale; name the map_server .yaml file that gives "
                     "its resolution and origin");
  }
  throw InputError(inQuotes(path.string()) +
                   " is not a map format that this version reads; convert it to " +
                   std::string(kMapFormats));
}

}  // namespace

bool hasMapExtension(const std::filesystem::path& path) { return formatOf(path) != nullptr; }

bool hasYamlExtension(const std::filesystem::path& path) {
  return hasMapExtension(path) && formatOf(path)->read == readMapServer;
}

bool statesUpAxis(const std::filesystem::path& path) {
  return hasMapExtension(path) && formatOf(path)->states_up_axis;
}

MapContents readMap(const std::filesystem::path& path, std::optional<UpAxis> up, double scale) {
  const MapFormat* format = formatOf(path);
  if (format == nullptr) throwUnknownFormat(path);
  MapContents contents = format->read(path);
  contents.up = up.value_or(contents.up);
  contents.standUpright(scale);
  return contents;
}

std::vector<std::filesystem::path> filesOfMap(const std::filesystem::path& path) {
  std::vector<std::filesystem::path> files;
  if (hasYamlExtension(path)) files = {mapServerImage(path)};
  if (lowerExtension(path) == ".gltf") files = gltfBuffers(path);
  files.insert(files.begin(), path);
  return files;
}

}  // namespace racer
