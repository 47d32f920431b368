cmake_minimum_required(VERSION 3.21)
project(my_plugins LANGUAGES C CXX)

find_package(amphase 1.0 REQUIRED)
add_library(my_plugins MODULE
  duct.cc focus.cc ideal_gas.cc mean_square.cc reflector.cc standing_wave.cc)
target_link_libraries(my_plugins amphase::amphase)
