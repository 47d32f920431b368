# A relocatable prefix, with the package that find_package(amphase) reads.

include(CMakePackageConfigHelpers)

file(RELATIVE_PATH path_to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(amphase_executable PROPERTIES INSTALL_RPATH "$ORIGIN/${path_to_library}")
# A site's own deal.II is seldom on the loader's path.
set_target_properties(amphase amphase_executable amphase_gmsh
  PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS amphase_executable)
install(TARGETS amphase_gmsh DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(TARGETS amphase EXPORT amphase INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/amphase TYPE INCLUDE)
install(DIRECTORY prm/ tests/package/client tests/package/plugin
  DESTINATION ${CMAKE_INSTALL_DATADIR}/amphase USE_SOURCE_PERMISSIONS
  PATTERN __pycache__ EXCLUDE PATTERN "results*" EXCLUDE)
install(DIRECTORY doc/ DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/amphase PATTERN __pycache__ EXCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/amphase)
install(EXPORT amphase NAMESPACE amphase:: FILE amphaseTargets.cmake DESTINATION ${package_folder})
set(deal_ii_target ${DEAL_II_TARGET_${AMPHASE_DEAL_II_BUILD}})
configure_file(source/cmake/amphaseConfig.cmake.in package/amphaseConfig.cmake @ONLY)
write_basic_package_version_file(package/amphaseConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})
