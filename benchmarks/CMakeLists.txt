find_package(benchmark REQUIRED)
find_package(embree 3 REQUIRED)
find_package(octomap REQUIRED)
find_library(DYNAMIC_EDT_LIBRARY dynamicedt3d REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*.cpp)
add_executable(kernel_benchmarks ${sources})
target_link_libraries(kernel_benchmarks PRIVATE racer_sim_module benchmark::benchmark embree
                                                ${OCTOMAP_LIBRARIES} ${DYNAMIC_EDT_LIBRARY})
# With OpenMP, OctoMap's templates start threads and take a lock for every ray.
target_compile_options(kernel_benchmarks PRIVATE -U_OPENMP)
racer_compile_by_folder(kernel_benchmarks)
