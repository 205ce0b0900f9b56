cmake_minimum_required(VERSION 3.18)
project(threshold LANGUAGES C)

find_package(pilotwave 0.1 REQUIRED)
add_executable(threshold threshold.c)
target_link_libraries(threshold PRIVATE pilotwave::pilotwave)
