cmake_minimum_required(VERSION 3.21)

file(STRINGS include/amphase/base/version.h version REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(amphase VERSION ${version} LANGUAGES C CXX
  DESCRIPTION "Helmholtz solver for amplitude and phase on adaptive meshes")

option(AMPHASE_BUILD_TESTS "Build the tests" OFF)
option(AMPHASE_WERROR "Treat warnings as errors" OFF)
option(AMPHASE_CHECKED "Build with assertions and without optimisation" OFF)
option(AMPHASE_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, or Debug for deal.II's debug library" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(GNUInstallDirs)
include(source/cmake/dependencies.cmake)
include(source/cmake/compiler.cmake)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS source/*.cc)
file(GLOB gmsh_program_sources CONFIGURE_DEPENDS source/geometry/gmsh_program/*.cc)
list(REMOVE_ITEM sources ${PROJECT_SOURCE_DIR}/source/main.cc ${gmsh_program_sources})
add_library(amphase SHARED ${sources})
add_library(amphase::amphase ALIAS amphase)
amphase_setup_target(amphase)
set_target_properties(amphase PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_include_directories(amphase
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${PROJECT_SOURCE_DIR}/source ${AMPHASE_MUMPS_INCLUDE_DIR})
target_include_directories(amphase SYSTEM PRIVATE ${AMPHASE_MUPARSER_INCLUDE_DIR}
  ${AMPHASE_CGAL_INCLUDE_DIR} ${AMPHASE_METIS_INCLUDE_DIR})
target_include_directories(amphase SYSTEM INTERFACE "$<BUILD_INTERFACE:${DEAL_II_INCLUDE_DIRS}>")
# These are private, but deal.II has used target_link_libraries in the form that has no PRIVATE.
set_property(TARGET amphase APPEND PROPERTY
  LINK_LIBRARIES ${AMPHASE_MUMPS_LIBRARY} ${AMPHASE_SINGLE_MUMPS_LIBRARY} PNG::PNG
  ${AMPHASE_MUPARSER_LIBRARY} ${AMPHASE_METIS_LIBRARY} ${AMPHASE_MPFR_LIBRARY} ${AMPHASE_GMP_LIBRARY}
  nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})

# CGAL's interval arithmetic changes the rounding mode.
set_source_files_properties(source/geometry/surface/capping.cc source/geometry/surface/crossings.cc
  source/geometry/surface/convex_hull.cc PROPERTIES COMPILE_OPTIONS -frounding-math)

# The library starts this program, and looks for it in its own folder.
add_executable(amphase_gmsh ${gmsh_program_sources} source/base/text.cc
  source/geometry/elements/element_map.cc source/geometry/elements/reference_element.cc
  source/geometry/gmsh/packing.cc source/geometry/surface/faceted_surface.cc)
amphase_setup_target(amphase_gmsh)
target_include_directories(amphase_gmsh PRIVATE include source ${AMPHASE_GMSH_INCLUDE_DIR})
target_include_directories(amphase_gmsh SYSTEM PRIVATE ${AMPHASE_ASSIMP_INCLUDE_DIR})
target_link_libraries(amphase_gmsh ${AMPHASE_GMSH_LIBRARY} ${AMPHASE_ASSIMP_LIBRARY}
  ${CMAKE_DL_LIBS})
# Of all that deal.II brings it uses only Boost, and starts much sooner without the rest.
target_link_options(amphase_gmsh PRIVATE LINKER:--as-needed)
set_target_properties(amphase_gmsh PROPERTIES OUTPUT_NAME amphase-gmsh ENABLE_EXPORTS ON
  RUNTIME_OUTPUT_DIRECTORY $<TARGET_FILE_DIR:amphase>)
add_dependencies(amphase amphase_gmsh)

add_executable(amphase_executable source/main.cc)
amphase_setup_target(amphase_executable)
target_link_libraries(amphase_executable amphase)
set_target_properties(amphase_executable PROPERTIES OUTPUT_NAME amphase)

include(source/cmake/install.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(source/cmake/debian_package.cmake)
endif()

if(AMPHASE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
