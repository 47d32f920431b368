cmake_minimum_required(VERSION 3.21)
project(client LANGUAGES C CXX)

include(FetchContent)
FetchContent_Declare(amphase GIT_REPOSITORY ${AMPHASE_URL} GIT_TAG main)
FetchContent_MakeAvailable(amphase)
add_executable(client ../client/client.cc)
target_link_libraries(client amphase::amphase)
