#include "scenes/readers/map_file.hpp"

#include <algorithm>

#include "core/input_error.hpp"
#include "scenes/readers/collada/collada_reader.hpp"
#include "scenes/readers/gazebo/gazebo_reader.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_server_reader.hpp"
#include "scenes/readers/meshes/gltf_reader.hpp"
#include "scenes/readers/meshes/obj_reader.hpp"
#include "scenes/readers/meshes/stl_reader.hpp"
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

MapContents readStl(const std::filesystem::path& path) {
  std::string bytes = readInputBytes(path, kMaxMapMebibytes);
  return namingFile(path, [&] { return parseStl(std::move(bytes)); });
}

/// The points of a file that has faces are the ends of its lines, or markers.
template <MapContents (*Read)(const std::filesystem::path&)>
MapContents readMesh(const std::filesystem::path& path) {
  MapContents contents = Read(path);
  if (contents.triangles.empty() && contents.points.empty()) {
    namingFile(path, [] { throw InputError("it has no faces"); });
  }
  if (!contents.triangles.empty() && !contents.points.empty()) {
    contents.remarks.notes.push_back(
        "the file has faces, so its lines and loose points are left out: " +
        std::to_string(contents.points.size()) + " vertices");
    contents.points = {};
  }
  return contents;
}

std::vector<std::filesystem::path> planImage(const std::filesystem::path& path) {
  return {mapServerImage(path)};
}

struct MapFormat {
  std::string_view extension;
  MapContents (*read)(const std::filesystem::path&);
  bool is_mesh = false;
  bool states_up_axis = false;
  std::vector<std::filesystem::path> (*other_files)(const std::filesystem::path&) = nullptr;
};

constexpr auto kReaders = std::to_array<MapFormat>({
    {".pcd", [](const std::filesystem::path& path) { return MapContents{readPcd(path)}; }},
    {.extension = ".ply", .read = readWith<parsePly>, .is_mesh = true},
    {.extension = ".stl", .read = readMesh<readStl>, .is_mesh = true},
    {.extension = ".obj", .read = readMesh<readWith<parseObj>>, .is_mesh = true},
    {".dae", readMesh<readWith<parseCollada>>, true, true},
    {".gltf", readMesh<readGltf>, true, true, gltfBuffers},
    {".glb", readMesh<readGltf>, true, true, gltfBuffers},
    {".bt", readWith<parseOctomap>},
    {.extension = ".world", .read = readGazebo, .other_files = gazeboFiles},
    {.extension = ".sdf", .read = readGazebo, .other_files = gazeboFiles},
    {.extension = ".yaml", .read = readMapServer, .other_files = planImage},
    {.extension = ".yml", .read = readMapServer, .other_files = planImage},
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

bool hasMeshExtension(const std::filesystem::path& path) {
  return hasMapExtension(path) && formatOf(path)->is_mesh;
}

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
  contents.standUpright(up.value_or(contents.stated_up), scale);
  return contents;
}

std::vector<std::filesystem::path> filesOfMap(const std::filesystem::path& path) {
  std::vector<std::filesystem::path> files;
  const MapFormat* format = formatOf(path);
  if (format != nullptr && format->other_files != nullptr) files = format->other_files(path);
  files.insert(files.begin(), path);
  return files;
}

}  // namespace racer
