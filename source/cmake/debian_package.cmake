# `cpack` in the build folder makes a .deb.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The amphase developers" CACHE STRING "The .deb's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
  "An MPI application and deal.II module for time-harmonic acoustics,\nwith its headers and examples.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What the linker does not show: mpirun, and the headers that ours include.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "mpi-default-bin, libdeal.ii-dev (>= ${DEAL_II_VERSION})")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libopenblas0-serial)
include(CPack)
