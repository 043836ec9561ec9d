find_package(GTest REQUIRED)
include(GoogleTest)

# One test program for each source folder.
foreach(folder core scenes mapping planning coordination agents sim experiments)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  racer_module_target(${folder} module)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE ${module} GTest::gtest_main GTest::gmock)
  target_compile_options(${folder}_tests PRIVATE -O1)
  racer_compile_by_folder(${folder}_tests)
  gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${folder})
endforeach()
add_dependencies(experiments_tests racer_sim)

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
