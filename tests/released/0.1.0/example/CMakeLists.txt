cmake_minimum_required(VERSION 3.22)
project(claims LANGUAGES CXX)

# A project that has fetched racer_sim has the target already.
if(NOT TARGET racer_sim::racer_sim)
  find_package(racer_sim 0.1 REQUIRED)
endif()

add_executable(claims_sim claims.cpp)
target_link_libraries(claims_sim PRIVATE racer_sim::racer_sim)
