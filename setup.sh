#!/bin/bash
# Installs what is missing on Debian 12, builds amphase in build/, and solves a case or runs the tests.
set -euo pipefail
cd "$(dirname "$0")"

usage='Usage: ./setup.sh [COMMAND] [CMAKE OPTION]...
  (none)   install what is missing, build, and solve the square radiator on two ranks
  build    install what is missing, and build
  test     install what is missing, build, and run the tests
  test-checked   the same for the quick tests, in build-checked/, with assertions and unoptimised
  install-missing PACKAGE...   install these Debian packages if they are missing'

build_packages=(g++ cmake make ninja-build ccache libdeal.ii-dev libgmsh-dev libmumps-dev
                libassimp-dev libcgal-dev libmetis-dev libpng-dev nlohmann-json3-dev
                libopenblas0-serial mpi-default-bin)
test_packages=(libgtest-dev libgmock-dev git dpkg-dev file gmsh python3)

install_missing() {
  if ! command -v dpkg-query > /dev/null; then
    echo "This is not Debian, so nothing is installed. CMake will name what is missing."
    return
  fi
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2> /dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
  if ((EUID != 0)); then
    if ! command -v sudo > /dev/null; then
      echo "Error: sudo is not installed. As root, run: apt-get install ${missing[*]}" >&2
      exit 1
    fi
    apt=(sudo "${apt[@]}")
  fi
  echo "Installing ${missing[*]}"
  "${apt[@]}" update
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}"
}

# One compiler for each core, as long as each has 2 GB.
job_count() {
  local cores by_memory
  cores=$(nproc)
  by_memory=$(awk '/^MemTotal/ { print int($2 / 2e6 + 0.5) }' /proc/meminfo)
  echo $((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))
}

folder=build
target=all

build() {
  # As a variable, the generator gives way to that of an existing build folder.
  if command -v ninja > /dev/null; then
    export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
  fi
  cmake -S . -B "$folder" -DCMAKE_BUILD_TYPE=Release "$@"
  cmake --build "$folder" --target "$target" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(job_count)}"
}

run_tests() {
  ctest --test-dir "$folder" --output-on-failure --no-tests=error --parallel "$(job_count)" "$@"
}

solve_example() {
  # Open MPI refuses to run as root, or with more ranks than cores, unless it is told to.
  export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  # Releases 4 and 5 each have their own name for this.
  export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
  local command=(mpirun -n 2 build/amphase prm/examples/square.prm)
  printf '\n%s\n' "${command[*]}"
  "${command[@]}"
}

case ${1:-} in
  -h | --help)
    echo "$usage"
    ;;
  "" | -*)
    install_missing "${build_packages[@]}"
    build "$@"
    solve_example
    ;;
  build)
    install_missing "${build_packages[@]}"
    build "${@:2}"
    ;;
  test)
    install_missing "${build_packages[@]}" "${test_packages[@]}"
    build -DAMPHASE_BUILD_TESTS=ON "${@:2}"
    run_tests
    ;;
  test-checked)
    install_missing "${build_packages[@]}" "${test_packages[@]}"
    folder=build-checked
    target=quick_tests
    build -DAMPHASE_BUILD_TESTS=ON -DAMPHASE_CHECKED=ON "${@:2}"
    run_tests --label-regex quick
    ;;
  install-missing)
    install_missing "${@:2}"
    ;;
  *)
    echo "$usage" >&2
    exit 1
    ;;
esac
