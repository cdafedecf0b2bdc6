cmake_minimum_required(VERSION 3.19...3.31)
project(tally C)

add_executable(tally tally.c)

# Takes argvet from -DARGVET_GIT=<URL> if that is given, and otherwise from an installed package:
# by default the one that holds this example.
if(ARGVET_GIT)
  include(FetchContent)
  FetchContent_Declare(argvet GIT_REPOSITORY "${ARGVET_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(argvet)
else()
  find_package(argvet CONFIG REQUIRED PATHS "${CMAKE_CURRENT_SOURCE_DIR}/../../cmake")
endif()

enable_testing()
argvet_add_tests(NAME cli FILES tests/tally.ts PROGRAM tally=tally)
