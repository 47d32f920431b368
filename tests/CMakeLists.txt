find_package(GTest REQUIRED)

add_library(amphase_test_main OBJECT support/main.cc)
amphase_setup_target(amphase_test_main)

# Open MPI refuses to run as root or on too few cores, and its waiting ranks starve the others.
# The variable PRTE_* is for Open MPI 5.
set(test_environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_mpi_yield_when_idle=1)
# Only a hang should reach this limit.
set(test_timeout 1200)
if(AMPHASE_SANITIZE)
  # Open MPI leaks.
  list(APPEND test_environment ASAN_OPTIONS=detect_leaks=0 UBSAN_OPTIONS=print_stacktrace=1)
endif()
if(AMPHASE_SANITIZE OR CMAKE_BUILD_TYPE STREQUAL "Debug")
  set(test_timeout 20000)
endif()

# The tests with the label "quick" are cheap enough to run without optimisation, and this target
# builds no more than they need.
set(quick_layers base solver model formulation equations control)
add_custom_target(quick_tests)
add_dependencies(quick_tests amphase_executable)

# One binary per layer, and one for the random problems. Suites named Parallel* also run on two and
# three ranks.
foreach(layer ${quick_layers} geometry discretization postprocess application adapter
              random_problems)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cc)
  if(NOT sources)
    continue()
  endif()
  add_executable(test_${layer} ${sources} $<TARGET_OBJECTS:amphase_test_main>)
  amphase_setup_target(test_${layer})
  target_include_directories(test_${layer} PRIVATE ${PROJECT_SOURCE_DIR}/source .)
  target_link_libraries(test_${layer} amphase GTest::gtest)
  target_compile_definitions(test_${layer} PRIVATE
    AMPHASE_EXECUTABLE="$<TARGET_FILE:amphase_executable>"
    AMPHASE_MPIEXEC="${DEAL_II_MPIEXEC}"
    AMPHASE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Test code is run once, so compiling it matters more than its speed. Without SHELL, CMake
  # would drop this -O0 as a repeat of deal.II's in a debug build.
  target_compile_options(test_${layer} PRIVATE SHELL:-O0 -U_FORTIFY_SOURCE)
  set(labels "")
  if(layer IN_LIST quick_layers)
    set(labels quick)
    add_dependencies(quick_tests test_${layer})
  endif()
  add_test(NAME ${layer} COMMAND test_${layer})
  set_tests_properties(${layer} PROPERTIES LABELS "${labels}"
    ENVIRONMENT "${test_environment}" TIMEOUT ${test_timeout})

  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
  set(parallel_tests "")
  foreach(source ${sources})
    file(STRINGS ${source} lines REGEX "^(TEST|TEST_F|INSTANTIATE_TEST_SUITE_P)\\(Parallel")
    string(APPEND parallel_tests "${lines}")
  endforeach()
  if(parallel_tests)
    foreach(ranks 2 3)
      add_test(NAME ${layer}_on_${ranks}_ranks
        COMMAND ${DEAL_II_MPIEXEC} ${DEAL_II_MPIEXEC_NUMPROC_FLAG} ${ranks}
                $<TARGET_FILE:test_${layer}> --gtest_filter=Parallel*)
      set_tests_properties(${layer}_on_${ranks}_ranks PROPERTIES LABELS "${labels}"
        ENVIRONMENT "${test_environment}" TIMEOUT ${test_timeout} PROCESSORS ${ranks})
    endforeach()
  endif()
endforeach()

target_sources(test_random_problems PRIVATE application/workspace.cc)
if(TARGET test_application)
  add_dependencies(test_application amphase_executable)
endif()

# These tests have Gmsh write the files that they read.
target_include_directories(test_geometry PRIVATE ${AMPHASE_GMSH_INCLUDE_DIR})
target_link_libraries(test_geometry ${AMPHASE_GMSH_LIBRARY})

# These read the pictures back.
target_link_libraries(test_postprocess PNG::PNG)

add_subdirectory(package)

# For benchmark/run.py; no test is timed.
add_executable(one_solve benchmark/one_solve.cc)
amphase_setup_target(one_solve)
target_include_directories(one_solve PRIVATE ${PROJECT_SOURCE_DIR}/source)
target_link_libraries(one_solve amphase)
