# Read by CTest as it starts, not by CMake.
cmake_policy(VERSION 3.19...3.31)

# The further arguments are the test files, then `--`, then the flags for each run.
function(_argvet_discover name node)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "")
  execute_process(
    COMMAND "${node}" "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/discover.mjs" "${name}" ${arg_UNPARSED_ARGUMENTS}
    RESULT_VARIABLE status OUTPUT_VARIABLE script ERROR_VARIABLE errors ENCODING UTF8)
  if(status EQUAL 0)
    if(NOT errors STREQUAL "")
      message(NOTICE "${name}: ${errors}")
    endif()
    cmake_language(EVAL CODE "${script}")
  else()
    _argvet_add_failure("${name}" "argvet cannot list the tests (${status}):\n${errors}")
  endif()
endfunction()

# The further arguments are the command.
function(_argvet_add_single name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "")
  add_test("${name}" ${arg_UNPARSED_ARGUMENTS})
endfunction()

function(_argvet_include_configuration name base)
  string(TOLOWER "${CTEST_CONFIGURATION_TYPE}" configuration)
  if(EXISTS "${base}-${configuration}.cmake")
    include("${base}-${configuration}.cmake")
  else()
    _argvet_add_failure("${name}" "This build has several configurations: name one, as in ctest -C Debug")
  endif()
endfunction()

# Tests that cannot be listed must not just vanish. The message is for a run whose filter leaves this test out.
function(_argvet_add_failure name text)
  message(NOTICE "${name}: ${text}")
  add_test("${name}: cannot list its tests" "${_argvet_cmake}" -E false)
  set_tests_properties("${name}: cannot list its tests" PROPERTIES LABELS "${name}")
endfunction()
