cmake_minimum_required(VERSION 3.21)
project(client LANGUAGES C CXX)

include(FetchContent)
# With these two folders, ccache reuses what any other copy of amphase has compiled.
FetchContent_Declare(amphase GIT_REPOSITORY ${AMPHASE_URL} GIT_TAG main
  SOURCE_DIR ${PROJECT_BINARY_DIR}/amphase BINARY_DIR ${PROJECT_BINARY_DIR}/amphase/build)
FetchContent_MakeAvailable(amphase)
add_executable(client ../client/client.cc)
target_link_libraries(client amphase::amphase)
