# mGBA's core as a witness: the library `gbaspr_test_emulator`, the program `run_rom`, and
# gbaspr_emulator_test(NAME SOURCE...), whose tests show as skipped without libmgba.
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

function(gbaspr_emulator_test name)
  if(TARGET gbaspr_test_emulator)
    string(REPLACE "." "_" program ${name})
    add_executable(${program} ${ARGN})
    target_link_libraries(${program} PRIVATE gbaspr_test_emulator gbaspr_test_support)
    gbaspr_test(${name} ${program})
  else()
    gbaspr_test(${name} sh -c "echo needs libmgba && exit 77")
  endif()
endfunction()

gbaspr_emulator_test(emulator.wrapper wrapper_test.c)
