#include <dlfcn.h>
#include <link.h>

#include <filesystem>

#include "core/input_error.hpp"
#include "estimation/solver/graph_problem.hpp"

namespace racer {
namespace {

/// Of the program or the library that holds this code.
std::filesystem::path ownFolder() {
  Dl_info info{};
  void* link = nullptr;
  dladdr1(reinterpret_cast<void*>(&ownFolder), &info, &link, RTLD_DL_LINKMAP);
  // Only a program has no name in the list of loaded files.
  const char* name = link != nullptr ? static_cast<link_map*>(link)->l_name : "";
  std::error_code error;
  return std::filesystem::canonical(*name != '\0' ? name : "/proc/self/exe", error).parent_path();
}

}  // namespace

GraphSolver loadGraphSolver() {
  const std::filesystem::path own = ownFolder();
  for (const char* folder : {".", "racer_sim", RACER_SOLVER_FROM_BIN}) {
    const std::filesystem::path file = own / folder / RACER_SOLVER_FILE;
    if (std::error_code error; !std::filesystem::is_regular_file(file, error)) continue;
    void* plugin = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
    void* solver = plugin != nullptr ? dlsym(plugin, "racerSolveGraph") : nullptr;
    if (solver != nullptr) return reinterpret_cast<GraphSolver>(solver);
    // NOLINTNEXTLINE(concurrency-mt-unsafe): glibc keeps the message by thread
    throw InputError(std::string("--localisation swarm cannot load its solver: ") + dlerror());
  }
  throw InputError("--localisation swarm needs " RACER_SOLVER_FILE
                   ", which is not with the program; install Ceres (libceres-dev) and build again, "
                   "or copy that file beside a program that you have moved");
}

}  // namespace racer
