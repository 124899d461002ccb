# mGBA's core as a witness: the library `gbaspr_test_emulator`, the program `run_rom`, and a test
# `emulator.NAME` for each NAME_test.c here. Without libmgba those tests show as skipped.
find_path(MGBA_INCLUDE_DIR mgba/core/core.h)
find_library(MGBA_LIBRARY mgba)

if(MGBA_INCLUDE_DIR AND MGBA_LIBRARY)
  add_library(gbaspr_test_emulator STATIC emulator.c)
  target_include_directories(gbaspr_test_emulator PUBLIC ..)
  target_include_directories(gbaspr_test_emulator SYSTEM PRIVATE ${MGBA_INCLUDE_DIR})
  target_link_libraries(gbaspr_test_emulator PUBLIC gbaspr_core ${MGBA_LIBRARY})

  add_executable(run_rom run_rom.c)
  target_link_libraries(run_rom PRIVATE gbaspr_test_emulator)
endif()

file(GLOB emulator_tests CONFIGURE_DEPENDS *_test.c)
foreach(source IN LISTS emulator_tests)
  get_filename_component(name "${source}" NAME)
  string(REGEX REPLACE "_test\\.c$" "" name "${name}")
  if(TARGET gbaspr_test_emulator)
    add_executable(emulator_${name} "${source}")
    target_link_libraries(emulator_${name} PRIVATE gbaspr_test_emulator gbaspr_test_support)
    gbaspr_test(emulator.${name} emulator_${name})
  else()
    gbaspr_test(emulator.${name} sh -c "echo needs libmgba && exit 77")
  endif()
endforeach()
