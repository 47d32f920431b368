cmake_minimum_required(VERSION 3.18)
project(amphase VERSION 1.0.0 LANGUAGES C CXX)

option(AMPHASE_BUILD_TESTS "Build the tests" OFF)
option(AMPHASE_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, or Debug for deal.II's debug library" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# deal.II brings the optimisation flags.
set(CMAKE_CXX_FLAGS_RELEASE "")

find_program(AMPHASE_CCACHE ccache)
if(AMPHASE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${AMPHASE_CCACHE})
endif()

include(source/cmake/dependencies.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS source/*.cc)
list(FILTER sources EXCLUDE REGEX "source/main\\.cc$")
add_library(amphase SHARED ${sources})
add_library(amphase::amphase ALIAS amphase)
amphase_setup_target(amphase)
target_include_directories(amphase
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${PROJECT_SOURCE_DIR}/source ${AMPHASE_MUMPS_INCLUDE_DIR} ${AMPHASE_GMSH_INCLUDE_DIR})
target_link_libraries(amphase ${AMPHASE_MUMPS_LIBRARY} ${AMPHASE_GMSH_LIBRARY} ${CMAKE_DL_LIBS})

if(EXISTS ${PROJECT_SOURCE_DIR}/source/main.cc)
  add_executable(amphase_executable source/main.cc)
  amphase_setup_target(amphase_executable)
  target_link_libraries(amphase_executable amphase)
  set_target_properties(amphase_executable PROPERTIES OUTPUT_NAME amphase)
endif()

if(AMPHASE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
