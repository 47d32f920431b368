# Finds deal.II and the libraries that amphase calls directly, and names all that are missing.

find_package(deal.II 9.4 QUIET HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
if(NOT deal.II_FOUND)
  message(FATAL_ERROR
    "deal.II 9.4 or newer was not found. Install libdeal.ii-dev, or pass -DDEAL_II_DIR=<prefix>.")
endif()

set(missing "")
foreach(feature MPI P4EST TRILINOS MUPARSER LAPACK ZLIB)
  if(NOT DEAL_II_WITH_${feature})
    list(APPEND missing "deal.II feature DEAL_II_WITH_${feature}")
  endif()
endforeach()

find_path(AMPHASE_MUMPS_INCLUDE_DIR zmumps_c.h HINTS ${MUMPS_DIR} PATH_SUFFIXES include)
find_library(AMPHASE_MUMPS_LIBRARY zmumps HINTS ${MUMPS_DIR} PATH_SUFFIXES lib)
if(NOT AMPHASE_MUMPS_INCLUDE_DIR OR NOT AMPHASE_MUMPS_LIBRARY)
  list(APPEND missing "complex MUMPS (libmumps-dev, or -DMUMPS_DIR=<prefix>)")
endif()

find_path(AMPHASE_GMSH_INCLUDE_DIR gmsh.h HINTS ${GMSH_DIR} PATH_SUFFIXES include)
find_library(AMPHASE_GMSH_LIBRARY gmsh HINTS ${GMSH_DIR} PATH_SUFFIXES lib)
if(NOT AMPHASE_GMSH_INCLUDE_DIR OR NOT AMPHASE_GMSH_LIBRARY)
  list(APPEND missing "the Gmsh library (libgmsh-dev, or -DGMSH_DIR=<prefix>)")
endif()

if(missing)
  list(JOIN missing "\n  " missing)
  message(FATAL_ERROR "amphase needs:\n  ${missing}")
endif()

function(amphase_setup_target target)
  deal_ii_setup_target(${target})
  target_compile_features(${target} PUBLIC cxx_std_17)
  # Complex products need not rescue infinities; checking for them doubles their cost.
  target_compile_options(${target} PRIVATE -Wall -Wextra -fcx-limited-range
    $<$<BOOL:${AMPHASE_WERROR}>:-Werror>)
  # Debian's deal.II passes on -g and loop unrolling, which together double the build time.
  if(CMAKE_BUILD_TYPE STREQUAL "Release")
    target_compile_options(${target} PRIVATE -g0 -fno-unroll-all-loops -fno-unroll-loops)
  endif()
endfunction()
