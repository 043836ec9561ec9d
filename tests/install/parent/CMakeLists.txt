# A user's project that fetches racer_sim, for subproject_test.sh.
cmake_minimum_required(VERSION 3.22)
project(parent LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(racer_sim SOURCE_DIR ${RACER_CHECKOUT})
FetchContent_MakeAvailable(racer_sim)

add_subdirectory(${RACER_CHECKOUT}/examples/coordinator example)
