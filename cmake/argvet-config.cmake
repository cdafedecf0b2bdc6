# For find_package(argvet).
include("${CMAKE_CURRENT_LIST_DIR}/argvet.cmake")
