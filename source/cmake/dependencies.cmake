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

# Trilinos 17 has dropped these. Before 9.8, deal.II needs them itself.
if(DEAL_II_WITH_TRILINOS AND DEAL_II_VERSION VERSION_GREATER_EQUAL 9.8
   AND NOT DEAL_II_TRILINOS_WITH_EPETRA)
  list(APPEND missing "the packages Epetra and ML in deal.II's Trilinos, so a release before 17")
endif()

# A muparser that deal.II found comes with deal.II. One that it bundles does not: its headers are
# not installed. That copy is in the namespace dealii, so any other may be linked beside it.
if(DEAL_II_FEATURE_MUPARSER_BUNDLED_CONFIGURED
   OR (DEAL_II_WITH_MUPARSER AND DEAL_II_VERSION VERSION_LESS 9.5
       AND NOT DEAL_II_LIBRARIES MATCHES "libmuparser"))
  find_path(AMPHASE_MUPARSER_INCLUDE_DIR muParser.h HINTS ${MUPARSER_DIR} PATH_SUFFIXES include)
  find_library(AMPHASE_MUPARSER_LIBRARY muparser HINTS ${MUPARSER_DIR} PATH_SUFFIXES lib lib64)
  if(NOT AMPHASE_MUPARSER_INCLUDE_DIR OR NOT AMPHASE_MUPARSER_LIBRARY)
    list(APPEND missing "muparser (libmuparser-dev, or -DMUPARSER_DIR=<prefix>)")
  endif()
endif()

# One process must not load both of deal.II's libraries, so all targets take the same one.
if(CMAKE_BUILD_TYPE STREQUAL "Debug")
  set(AMPHASE_DEAL_II_BUILD DEBUG)
else()
  set(AMPHASE_DEAL_II_BUILD RELEASE)
endif()
if(NOT AMPHASE_DEAL_II_BUILD IN_LIST DEAL_II_BUILD_TYPES)
  list(APPEND missing "deal.II's ${AMPHASE_DEAL_II_BUILD} library, or another CMAKE_BUILD_TYPE")
endif()

# Finds a header and a library under <NAME>_DIR or in the usual places.
macro(amphase_find name header library title package)
  find_path(AMPHASE_${name}_INCLUDE_DIR ${header} HINTS ${${name}_DIR} PATH_SUFFIXES include)
  find_library(AMPHASE_${name}_LIBRARY ${library} HINTS ${${name}_DIR} PATH_SUFFIXES lib lib64)
  if(NOT AMPHASE_${name}_INCLUDE_DIR OR NOT AMPHASE_${name}_LIBRARY)
    list(APPEND missing "${title} (${package}, or -D${name}_DIR=<prefix>)")
  endif()
endmacro()

amphase_find(MUMPS zmumps_c.h zmumps "complex MUMPS" libmumps-dev)
amphase_find(SINGLE_MUMPS cmumps_c.h cmumps "single-precision complex MUMPS" libmumps-dev)
amphase_find(GMSH gmsh.h gmsh "the Gmsh library" libgmsh-dev)
amphase_find(ASSIMP assimp/Importer.hpp assimp Assimp libassimp-dev)
amphase_find(METIS metis.h metis METIS libmetis-dev)

# CGAL is headers alone, which call these two for exact arithmetic.
amphase_find(GMP gmp.h gmp GMP libgmp-dev)
amphase_find(MPFR mpfr.h mpfr MPFR libmpfr-dev)
find_path(AMPHASE_CGAL_INCLUDE_DIR CGAL/Surface_mesh.h HINTS ${CGAL_DIR} PATH_SUFFIXES include)
if(NOT AMPHASE_CGAL_INCLUDE_DIR)
  list(APPEND missing "CGAL (libcgal-dev, or -DCGAL_DIR=<prefix>)")
endif()

find_package(PNG QUIET)
if(NOT PNG_FOUND)
  list(APPEND missing "libpng (libpng-dev, or -DPNG_ROOT=<prefix>)")
endif()

find_package(nlohmann_json 3.9 QUIET)
if(NOT nlohmann_json_FOUND)
  list(APPEND missing "nlohmann/json (nlohmann-json3-dev, or -Dnlohmann_json_ROOT=<prefix>)")
endif()

if(missing)
  list(JOIN missing "\n  " missing)
  message(FATAL_ERROR "amphase needs:\n  ${missing}")
endif()
