set(least_GNU 11)
set(least_Clang 14)
if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS "${least_${CMAKE_CXX_COMPILER_ID}}")
  message(FATAL_ERROR "racer_sim needs GCC ${least_GNU} or Clang ${least_Clang}, and this compiler is "
                      "version ${CMAKE_CXX_COMPILER_VERSION}; environment.yml provides a newer one")
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
else()
  # The build type is the parent's to choose. If it chose none, optimise our own folders only.
  add_compile_options("$<$<CONFIG:>:-O3;-DNDEBUG>")
endif()

# A fused multiply-add rounds differently, so results would depend on the vector width.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wshadow)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_compile_options(-mpopcnt)
endif()
# False alarms: of an empty std::optional, of a function that takes a temporary and returns a
# reference to something else, and of an old standard header that OctoMap includes.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12)
  add_compile_options(-Wno-maybe-uninitialized)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER 13)
  add_compile_options(-Wno-dangling-reference -Wno-cpp)
endif()
if(RACER_WERROR)
  add_compile_options(-Werror)
endif()
if(RACER_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()
