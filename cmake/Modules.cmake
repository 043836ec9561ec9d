# The library of a source folder. `racer_sim` itself names the program.
function(racer_module_target folder result)
  if(folder STREQUAL "sim")
    set(${result} racer_sim_module PARENT_SCOPE)
  else()
    set(${result} racer_${folder} PARENT_SCOPE)
  endif()
endfunction()

# Eigen's templates dominate the compile time, so the sources of each folder compile as one unit,
# and their private names must differ. A Highway source includes itself, and stays apart.
function(racer_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${RACER_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} dispatches REGEX "hwy/foreach_target")
    if(NOT dispatches)
      cmake_path(GET source PARENT_PATH folder)
      cmake_path(GET folder FILENAME group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

# Makes one library of every source in `folder`, linked to the remaining arguments.
function(racer_module folder)
  racer_module_target(${folder} target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "(/main|_plugin)\\.cpp$")
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PUBLIC ${ARGN})
  # The shared library holds every module. Hidden names are inlined and called as in a program.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON
                                             CXX_VISIBILITY_PRESET hidden)
  racer_compile_by_folder(${target})
endfunction()

# Parses Eigen, the common standard headers and HEADERS once, for `target` and those SHARED_WITH it.
# A compiler cache would miss on the result, and clang-tidy, which builds no units, cannot read it.
function(racer_precompile target)
  if(CMAKE_CXX_COMPILER_LAUNCHER OR NOT RACER_UNITY)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "HEADERS;SHARED_WITH")
  target_precompile_headers(${target} PRIVATE <Eigen/Geometry> <algorithm> <chrono> <filesystem>
                            <functional> <map> <memory> <optional> <span> <variant> ${arg_HEADERS})
  foreach(other IN LISTS arg_SHARED_WITH)
    target_precompile_headers(${other} REUSE_FROM ${target})
  endforeach()
endfunction()
