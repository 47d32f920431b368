# Tests of the built product as a whole, each in a folder outside the checkout.

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

foreach(fault faulty_medium faulty_mumps faulty_new small_machine)
  add_library(${fault} MODULE ${fault}.cc)
  amphase_setup_target(${fault})
  target_link_libraries(${fault} amphase)
endforeach()
target_include_directories(faulty_mumps SYSTEM PRIVATE ${AMPHASE_MUMPS_INCLUDE_DIR})

set(options "")
foreach(name CMAKE_BUILD_TYPE CMAKE_CXX_COMPILER deal.II_DIR AMPHASE_WERROR AMPHASE_CHECKED
             AMPHASE_SANITIZE)
  list(APPEND options "-D${name}=${${name}}")
endforeach()
list(JOIN options "|" options)
set(environment ${test_environment} PYTHONDONTWRITEBYTECODE=1
  PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support
  AMPHASE_BUILD_DIR=${PROJECT_BINARY_DIR} AMPHASE_CMAKE=${CMAKE_COMMAND}
  AMPHASE_MPIEXEC=${DEAL_II_MPIEXEC} AMPHASE_FAULTY_MEDIUM=$<TARGET_FILE:faulty_medium>
  AMPHASE_FAULTY_MUMPS=$<TARGET_FILE:faulty_mumps> AMPHASE_FAULTY_NEW=$<TARGET_FILE:faulty_new>
  AMPHASE_SMALL_MACHINE=$<TARGET_FILE:small_machine> AMPHASE_OPTIONS=${options})

function(add_package_test name suite)
  add_test(NAME ${name} COMMAND Python3::Interpreter -m unittest ${suite}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "${environment}" LABELS package TIMEOUT ${test_timeout} PROCESSORS 2 ${ARGN})
endfunction()

add_package_test(parameter_files test_parameter_files PROCESSORS 1)
add_package_test(examples test_examples PROCESSORS 1)
add_package_test(surfaces test_surfaces)
add_package_test(fine_mesh test_fine_mesh)
add_package_test(bodies_first_half test_bodies.Bodies.test_first_half PROCESSORS 1)
add_package_test(bodies_second_half test_bodies.Bodies.test_second_half PROCESSORS 1)
add_package_test(release_parameter_files test_release.ParameterFiles PROCESSORS 1)
add_package_test(release_programs test_release.Programs)
add_package_test(release_results test_release.StoredResults)
add_package_test(whole_solves test_whole_solves LABELS quick)
add_package_test(failure_on_one_rank test_failures.OneRank)
add_package_test(failure_of_output test_failures.OutputFolder)
add_package_test(missing_features test_installation.Configuration PROCESSORS 1)
add_package_test(installation test_installation.Installation)
add_package_test(client_by_find_package test_clients.FindPackage)
add_package_test(client_by_fetch_content test_clients.FetchContent)
add_package_test(plugins test_plugins)
# The address sanitizer ends the process when an allocation fails.
if(NOT AMPHASE_SANITIZE)
  add_package_test(failure_of_allocation test_failures.Allocation)
  add_package_test(best_solution test_failures.BestSolution)
  add_package_test(small_machine test_memory.SmallMachine)
  add_package_test(memory_limits test_memory.Limit PROCESSORS 1)
  add_package_test(memory_forecast test_memory.Forecast PROCESSORS 1)
endif()
if(EXISTS /etc/debian_version AND DEAL_II_PATH STREQUAL "/usr")
  add_package_test(debian_package test_installation.DebianPackage PROCESSORS 1)
endif()
