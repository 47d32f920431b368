cmake_minimum_required(VERSION 3.21)
project(client LANGUAGES C CXX)

find_package(amphase 1.0 REQUIRED)
add_executable(client client.cc)
target_link_libraries(client amphase::amphase)
