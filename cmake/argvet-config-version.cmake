# A release keeps every public name of the releases before it, so any later version will do.
file(READ "${CMAKE_CURRENT_LIST_DIR}/../package.json" manifest)
string(JSON PACKAGE_VERSION GET "${manifest}" version)
if(NOT PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
