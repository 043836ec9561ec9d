# Defines racer::highway. Distributions from before 2023 have a Highway that is too old, or none.
pkg_check_modules(hwy IMPORTED_TARGET libhwy>=1.0)
if(hwy_FOUND)
  add_library(racer::highway ALIAS PkgConfig::hwy)
  return()
endif()

set(RACER_HIGHWAY_URL https://github.com/google/highway/archive/refs/tags/1.0.3.tar.gz
    CACHE STRING "The archive of Highway 1.0.3, or its path, for a system without Highway 1.0")
message(NOTICE "Highway 1.0 or later is not installed, so it is built from ${RACER_HIGHWAY_URL}\n"
               "Without a network, name a copy of that file with -DRACER_HIGHWAY_URL=PATH")
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW)
endif()
include(FetchContent)
# Its own CMake project is left out, which would add tests and files to install.
FetchContent_Declare(
  racer_highway
  URL ${RACER_HIGHWAY_URL}
  URL_HASH SHA256=566fc77315878473d9a6bd815f7de78c73734acdcb745c3dde8579560ac5440e
  SOURCE_SUBDIR none)
FetchContent_MakeAvailable(racer_highway)

set(sources aligned_allocator.cc per_target.cc print.cc targets.cc)
list(TRANSFORM sources PREPEND ${racer_highway_SOURCE_DIR}/hwy/)
add_library(racer_highway STATIC ${sources})
add_library(racer::highway ALIAS racer_highway)
target_include_directories(racer_highway SYSTEM PUBLIC ${racer_highway_SOURCE_DIR})
target_compile_options(racer_highway PRIVATE -w)
set_target_properties(racer_highway PROPERTIES POSITION_INDEPENDENT_CODE ON)
