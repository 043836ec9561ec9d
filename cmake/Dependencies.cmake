# The least versions are those of Ubuntu 22.04.
# Eigen 5 refuses a request for 3.4, and 3.4 one for a range that includes 5.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "racer_sim needs Eigen 3.4 or later, and this is ${Eigen3_VERSION}")
endif()
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(OpenMP REQUIRED)
find_package(yaml-cpp 0.7 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(spdlog 1.9 REQUIRED)
find_package(ZLIB 1.2 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(sleef REQUIRED IMPORTED_TARGET sleef>=3.5)
pkg_check_modules(lzf REQUIRED IMPORTED_TARGET liblzf)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt>=2.7)
pkg_check_modules(octomap REQUIRED IMPORTED_TARGET octomap>=1.9)
pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET pugixml>=1.12)
include(${CMAKE_CURRENT_LIST_DIR}/Draco.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Highway.cmake)

# conda-forge has no stb, and libpng reads the format that matters most.
pkg_search_module(images REQUIRED IMPORTED_TARGET stb libpng>=1.6)

# Not every distribution has it, and only Gazebo worlds need it.
pkg_search_module(sdformat IMPORTED_TARGET sdformat>=12 sdformat16 sdformat15 sdformat14 sdformat13
                  sdformat12)
if(sdformat_FOUND)
  # It asks for C++17.
  set_property(TARGET PkgConfig::sdformat PROPERTY INTERFACE_COMPILE_OPTIONS "")
  # It may name a folder of gz-cmake that is not installed.
  list(FILTER sdformat_INCLUDE_DIRS EXCLUDE REGEX "/cmake[0-9]*$")
  set_property(TARGET PkgConfig::sdformat PROPERTY INTERFACE_INCLUDE_DIRECTORIES
               ${sdformat_INCLUDE_DIRS})
else()
  message(WARNING "Without libsdformat 12 or later, this build will refuse Gazebo worlds")
endif()
