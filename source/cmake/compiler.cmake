# How every target of amphase is compiled.

# deal.II brings the optimisation flags.
set(CMAKE_CXX_FLAGS_RELEASE "")

find_program(AMPHASE_CCACHE ccache)
if(AMPHASE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths relative to the sources, every copy of them shares one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${AMPHASE_CCACHE})
endif()

function(amphase_setup_target target)
  deal_ii_setup_target(${target} ${AMPHASE_DEAL_II_BUILD})
  target_compile_features(${target} PUBLIC cxx_std_17)
  # Complex products need not rescue infinities; checking for them doubles their cost.
  target_compile_options(${target} PRIVATE -Wall -Wextra
    $<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range> $<$<BOOL:${AMPHASE_WERROR}>:-Werror>)
  # deal.II asks for this on top of -Wall -Wextra, but std::array is meant to take single braces.
  target_compile_options(${target} PRIVATE -Wno-missing-braces)
  # Debian's deal.II passes on -g and loop unrolling, which together double the build time.
  if(NOT CMAKE_BUILD_TYPE MATCHES "Deb")
    target_compile_options(${target} PRIVATE
      -g0 $<$<CXX_COMPILER_ID:GNU>:-fno-unroll-all-loops> -fno-unroll-loops)
  endif()
  if(AMPHASE_CHECKED)
    # deal.II's release library still fits: its headers switch on DEBUG, not on NDEBUG, and
    # _GLIBCXX_ASSERTIONS, unlike _GLIBCXX_DEBUG, leaves the containers' layout alone.
    target_compile_options(${target} PRIVATE SHELL:-O0 -U_FORTIFY_SOURCE)
  endif()
  if(AMPHASE_CHECKED OR AMPHASE_SANITIZE)
    target_compile_options(${target} PRIVATE -UNDEBUG)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
  endif()
  if(AMPHASE_SANITIZE)
    # Without optimisation the instrumented tests would take hours.
    target_compile_options(${target} PRIVATE -O1 -g1 -fno-omit-frame-pointer
      -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()
