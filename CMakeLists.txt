cmake_minimum_required(VERSION 3.22)
project(racer_sim VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Simulator of drone teams that explore unknown space")

option(RACER_TESTS "Build the tests" OFF)
option(RACER_BENCHMARKS "Build the benchmarks, which need the peer libraries" OFF)
option(RACER_INSTALL "Add the rules that install and package" ${PROJECT_IS_TOP_LEVEL})
option(RACER_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(RACER_UNITY "Compile the sources of each folder as one unit, which is much quicker" ON)
option(RACER_WERROR "Treat compiler warnings as errors" OFF)

if(RACER_INSTALL)
  set(CMAKE_INSTALL_DOCDIR share/doc/racer-sim CACHE PATH "The manual and the licences")
  include(GNUInstallDirs)
endif()
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Modules.cmake)
include(cmake/EmbeddedFiles.cmake)

# A module may include only what it links. Agents cannot reach the true world or the referee.
racer_module(core Eigen3::Eigen PkgConfig::sleef)
racer_module(scenes racer_core Boost::headers PkgConfig::lzf PkgConfig::octomap PkgConfig::images
             racer::draco PkgConfig::pugixml nlohmann_json::nlohmann_json yaml-cpp)
racer_module(mapping racer_core racer::highway)
racer_module(estimation racer_core ${CMAKE_DL_LIBS})
racer_module(planning racer_mapping PkgConfig::nlopt)
racer_module(coordination racer_planning)
racer_module(agents racer_coordination racer_estimation)
racer_module(sim racer_agents racer_scenes)
racer_module(experiments racer_sim_module yaml-cpp CLI11::CLI11 nlohmann_json::nlohmann_json
             spdlog::spdlog Boost::headers ZLIB::ZLIB ${CMAKE_DL_LIBS})
target_compile_definitions(racer_scenes PRIVATE RACER_HAS_SDFORMAT=$<BOOL:${sdformat_FOUND}>
                                                RACER_HAS_STB=$<STREQUAL:${images_MODULE_NAME},stb>)
target_link_libraries(racer_scenes PRIVATE $<TARGET_NAME_IF_EXISTS:PkgConfig::sdformat>)
target_link_libraries(racer_sim_module PRIVATE OpenMP::OpenMP_CXX)
target_compile_definitions(racer_experiments PUBLIC RACER_VERSION="${PROJECT_VERSION}")
racer_embed_files(racer_experiments)
include(cmake/Solver.cmake)

# OpenMP changes Eigen's headers, so sim cannot share the others'.
racer_precompile(racer_core SHARED_WITH racer_scenes racer_mapping racer_planning
                 racer_coordination racer_agents)
racer_precompile(racer_experiments HEADERS <spdlog/fmt/fmt.h>)

add_executable(racer_sim experiments/main.cpp)
target_link_libraries(racer_sim PRIVATE racer_experiments)
add_subdirectory(api)

if(RACER_INSTALL)
  include(cmake/Install.cmake)
elseif(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(racer_sim PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
if(RACER_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
if(RACER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(RACER_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
