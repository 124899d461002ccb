# Each folder of cases, each C file in unit/ and each Python file in suites/ is one CTest test.
# Exit status 77 means that a tool is missing: skipped at home, a failure where CI is set.
find_program(GBASPR_PYTHON python3 HINTS /usr/bin REQUIRED)

function(gbaspr_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  set(environment
    "GBASPR=${PROJECT_BINARY_DIR}/gbaspr${CMAKE_EXECUTABLE_SUFFIX}"
    "GBASPR_BUILD=${PROJECT_BINARY_DIR}"
    "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests"
    "PYTHONDONTWRITEBYTECODE=1")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
  if(NOT DEFINED ENV{CI})
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
  endif()
endfunction()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(gbaspr_test_support STATIC ${support_sources})
target_include_directories(gbaspr_test_support PUBLIC .)
target_link_libraries(gbaspr_test_support PUBLIC gbaspr_core m)

file(GLOB units CONFIGURE_DEPENDS unit/*.c)
foreach(source IN LISTS units)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(unit_${name} "${source}")
  target_link_libraries(unit_${name} PRIVATE gbaspr_test_support)
  gbaspr_test(unit.${name} unit_${name})
endforeach()

file(GLOB case_folders LIST_DIRECTORIES true CONFIGURE_DEPENDS cases/*)
foreach(folder IN LISTS case_folders)
  get_filename_component(name "${folder}" NAME)
  gbaspr_test(cases.${name} "${GBASPR_PYTHON}" -m support.cases "${folder}")
endforeach()

file(GLOB suites CONFIGURE_DEPENDS suites/*.py)
foreach(script IN LISTS suites)
  get_filename_component(name "${script}" NAME_WE)
  gbaspr_test(suites.${name} "${GBASPR_PYTHON}" "${script}")
endforeach()

# Tests that link another library have a folder of their own. Later ones use the emulator.
foreach(folder IN ITEMS emulator bios console faults fuzz images scenes)
  add_subdirectory(${folder})
endforeach()
