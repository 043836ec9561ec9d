cmake_minimum_required(VERSION 3.22)
project(racer_sim VERSION 0.1.0 LANGUAGES CXX)

option(RACER_TESTS "Build the tests" OFF)
option(RACER_BENCHMARKS "Build the benchmarks, which need the peer libraries" OFF)
option(RACER_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(RACER_UNITY "Compile the sources of each folder as one unit, which is much quicker" ON)
option(RACER_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Modules.cmake)
include(cmake/WebFiles.cmake)

# A module may include only what it links. Agents cannot reach the true world or the referee.
racer_module(core Eigen3::Eigen)
racer_module(scenes racer_core PkgConfig::lzf PkgConfig::assimp PkgConfig::octomap PkgConfig::stb
             yaml-cpp)
racer_module(mapping racer_core PkgConfig::hwy)
racer_module(planning racer_mapping PkgConfig::nlopt)
racer_module(coordination racer_planning)
racer_module(agents racer_coordination)
racer_module(sim racer_agents racer_scenes OpenMP::OpenMP_CXX)
racer_module(experiments racer_sim_module yaml-cpp CLI11::CLI11 nlohmann_json::nlohmann_json
             spdlog::spdlog Boost::headers ZLIB::ZLIB)
racer_embed_web_files(racer_experiments)

add_executable(racer_sim experiments/main.cpp)
target_link_libraries(racer_sim PRIVATE racer_experiments)

if(RACER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(RACER_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
