find_package(GTest REQUIRED)
include(GoogleTest)

# Makes the test program NAME_tests, whose tests have the label NAME.
function(racer_tests name library)
  add_executable(${name}_tests ${ARGN})
  target_include_directories(${name}_tests PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name}_tests PRIVATE ${library} GTest::gtest_main GTest::gmock)
  target_compile_options(${name}_tests PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
  target_compile_definitions(${name}_tests PRIVATE RACER_HAS_CERES=$<TARGET_EXISTS:racer_solver>)
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${name})
endfunction()

# One program for each source folder, and one for all fuzz tests, which CI builds with sanitizers.
foreach(folder core scenes mapping estimation planning coordination agents sim experiments api)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "_fuzz_test\\.cpp$")
  racer_module_target(${folder} module)
  racer_tests(${folder} ${module} ${sources})
  racer_compile_by_folder(${folder}_tests)
endforeach()
target_link_libraries(scenes_tests PRIVATE ZLIB::ZLIB)
target_link_options(planning_tests PRIVATE LINKER:--wrap=nlopt_optimize)
add_dependencies(experiments_tests racer_sim)
target_compile_definitions(experiments_tests
                           PRIVATE RACER_RELEASED="${CMAKE_CURRENT_SOURCE_DIR}/released"
                                   RACER_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*_fuzz_test.cpp)
racer_tests(fuzz racer_experiments ${sources})
set_target_properties(fuzz_tests PROPERTIES UNITY_BUILD ${RACER_UNITY} UNITY_BUILD_BATCH_SIZE 0)

racer_precompile(core_tests HEADERS <gmock/gmock.h>
                 SHARED_WITH scenes_tests mapping_tests estimation_tests planning_tests coordination_tests
                             agents_tests sim_tests experiments_tests fuzz_tests)

# Gives clang-tidy the example's compile command. The tests build it as a user would.
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/coordinator example EXCLUDE_FROM_ALL)

# One test for each page, in headless Chromium.
file(GLOB page_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/web web/*_test.js)
list(TRANSFORM page_tests REPLACE "_test\\.js$" "" OUTPUT_VARIABLE pages)
foreach(page IN LISTS pages)
  add_test(NAME Browser.${page} COMMAND ${PROJECT_SOURCE_DIR}/scripts/test_page.sh ${page}
                                        $<TARGET_FILE:racer_sim>)
  set_tests_properties(Browser.${page} PROPERTIES LABELS web SKIP_RETURN_CODE 77)
endforeach()

# Exploration must be no slower, and paths no longer, than in the recorded baseline.
set(regression ${CMAKE_CURRENT_SOURCE_DIR}/regression)
add_test(NAME Regression.Sweep COMMAND racer_sim sweep ${regression}/plan.yaml --out regression
                                       --force)
add_test(NAME Regression.Compare COMMAND racer_sim compare ${regression}/baseline.csv regression)
set_tests_properties(Regression.Sweep PROPERTIES FIXTURES_SETUP regression)
set_tests_properties(Regression.Compare PROPERTIES FIXTURES_REQUIRED regression)

set(portability ${CMAKE_CURRENT_SOURCE_DIR}/portability)
add_test(NAME Portability.SameFlightsWithoutFma COMMAND ${portability}/same_flights.sh
                                                        $<TARGET_FILE:racer_sim>)
set(flight_libraries racer_core racer_mapping racer_planning racer_coordination racer_agents
                     racer_estimation racer_scenes racer_sim_module)
list(TRANSFORM flight_libraries REPLACE ".+" "$<TARGET_FILE:\\0>")
add_test(NAME Portability.NoVaryingMath COMMAND ${portability}/no_libm.sh ${flight_libraries})

find_package(Python3 3.10 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME Scripts.Tune COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/scripts/tune_test.py
                                     $<TARGET_FILE:racer_sim>)
endif()

# Each of these installs the build into a folder of its own. A sanitized library suits no user.
function(racer_install_test name script)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/${script}_test.sh
                                ${PROJECT_BINARY_DIR} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS install SKIP_RETURN_CODE 77)
endfunction()

if(RACER_INSTALL AND PROJECT_IS_TOP_LEVEL AND NOT RACER_SANITIZE)
  racer_install_test(Install.Files files)
  racer_install_test(Install.Completion completion)
  racer_install_test(Install.Package package)
  racer_install_test(Install.Released released)
  racer_install_test(Install.Subproject subproject)
  racer_install_test(Install.OtherSystems other_systems)
  racer_install_test(Install.OddNames odd_names)
  racer_install_test(Walkthrough.Map walkthrough "Fly your own map")
  racer_install_test(Walkthrough.Gate walkthrough "Sweep and gate a change")
  racer_install_test(Walkthrough.Coordinator walkthrough "Write your own coordinator")
endif()
