# Ceres brings SuiteSparse, a BLAS and more with it. So the solver is a file of its own, which only
# a mission with the estimator loads. Without Ceres, such a mission says what to install.
set(solver_file racer_sim_solver.so)
if(RACER_INSTALL)
  set(solver_dir ${CMAKE_INSTALL_LIBDIR}/racer_sim)
  file(RELATIVE_PATH solver_from_bin ${CMAKE_INSTALL_FULL_BINDIR}
       ${CMAKE_INSTALL_FULL_LIBDIR}/racer_sim)
endif()
target_compile_definitions(racer_estimation PRIVATE RACER_SOLVER_FILE="${solver_file}"
                                                    RACER_SOLVER_FROM_BIN="${solver_from_bin}")

# A Ceres on SuiteSparse 7 asks for C's OpenMP, and stops the whole configuration without it.
include(CheckLanguage)
check_language(C)
if(CMAKE_C_COMPILER)
  enable_language(C)
endif()
find_package(Ceres 2.0 QUIET COMPONENTS EigenSparse)
if(NOT Ceres_FOUND)
  message(WARNING "Without Ceres 2.0 or later, this build will refuse --localisation swarm")
  return()
endif()
add_library(racer_solver MODULE estimation/solver/ceres_plugin.cpp)
target_link_libraries(racer_solver PRIVATE racer_core Ceres::ceres)
set_target_properties(racer_solver PROPERTIES OUTPUT_NAME racer_sim_solver PREFIX "" SUFFIX .so
                                              LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                              CXX_VISIBILITY_PRESET hidden
                                              INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(racer_estimation racer_solver)
# It is looked for beside the program or the library that loads it.
foreach(folder api tests)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
  file(CREATE_LINK ../${solver_file} ${PROJECT_BINARY_DIR}/${folder}/${solver_file} SYMBOLIC)
endforeach()
if(RACER_INSTALL)
  install(TARGETS racer_solver DESTINATION ${solver_dir})
endif()
