#include "scenes/readers/gazebo/gazebo_reader.hpp"

#include "scenes/readers/gazebo/sdf_collisions.hpp"
#include "scenes/readers/input_file.hpp"
#include "scenes/readers/map_file.hpp"

namespace racer {

bool readsGazeboWorlds() { return RACER_HAS_SDFORMAT != 0; }

MapContents readGazebo(const std::filesystem::path& path) {
#if RACER_HAS_SDFORMAT
  const ModelPaths paths(path);
  const WorldSource source = readWorldSource(path, paths);
  return namingFile(path, [&] {
    return collisionsOf(source, paths, std::filesystem::absolute(path).parent_path());
  });
#else
  throw InputError(inQuotes(path.string()) +
                   " is a Gazebo world, and this build has no libsdformat; install version 12 or "
                   "later, such as that of environment.yml, and build again in a new folder");
#endif
}

std::vector<std::filesystem::path> gazeboFiles(const std::filesystem::path& path) {
  std::vector<std::filesystem::path> files;
  for (const std::filesystem::path& file : readWorldSource(path, ModelPaths(path)).files) {
    std::ranges::copy(hasMeshExtension(file) ? filesOfMap(file) : std::vector{file},
                      std::back_inserter(files));
  }
  return files;
}

}  // namespace racer
