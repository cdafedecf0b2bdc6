# For FetchContent and add_subdirectory. It only defines argvet_add_tests: see docs/cmake.md.
cmake_minimum_required(VERSION 3.19...3.31)
project(argvet LANGUAGES NONE)
include("${CMAKE_CURRENT_LIST_DIR}/cmake/argvet.cmake")
