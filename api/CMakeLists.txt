# libracer_sim.so holds every module and exports racer::api alone. So a user needs none of our
# dependencies' headers, and their own Eigen, with their own flags, never meets ours.
file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*.cpp)
add_library(racer_api SHARED ${sources})
add_library(racer_sim::racer_sim ALIAS racer_api)
racer_compile_by_folder(racer_api)

set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_include_directories(racer_api PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(racer_api PUBLIC cxx_std_20)
target_link_libraries(racer_api PRIVATE racer_experiments)
target_link_options(racer_api PRIVATE LINKER:--version-script=${exports})
set_target_properties(
  racer_api
  PROPERTIES OUTPUT_NAME racer_sim
             EXPORT_NAME racer_sim
             VERSION ${PROJECT_VERSION}
             SOVERSION ${PROJECT_VERSION_MAJOR}
             CXX_VISIBILITY_PRESET default
             LINK_DEPENDS ${exports})
