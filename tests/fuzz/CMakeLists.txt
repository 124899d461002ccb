# Each NAME.c here is a fuzz target, and CTest replays the inputs kept in inputs/NAME/.
# scripts/fuzz builds with GBASPR_LIBFUZZER, which links libFuzzer's main instead of the replay.
option(GBASPR_LIBFUZZER "Link the fuzz targets with libFuzzer (needs clang)" OFF)

add_library(gbaspr_fuzz_support OBJECT support/entry.c support/art.c support/level.c)
target_include_directories(gbaspr_fuzz_support PUBLIC ..)
target_link_libraries(gbaspr_fuzz_support PUBLIC gbaspr_core)
if(GBASPR_LIBFUZZER)
  target_link_options(gbaspr_fuzz_support PUBLIC -fsanitize=fuzzer)
else()
  target_sources(gbaspr_fuzz_support PRIVATE support/replay.c)
endif()

file(GLOB targets CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS targets)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(fuzz_${name} "${source}")
  target_link_libraries(fuzz_${name} PRIVATE gbaspr_fuzz_support)
  if(NOT GBASPR_LIBFUZZER)
    gbaspr_test(fuzz.${name} fuzz_${name} "${CMAKE_CURRENT_SOURCE_DIR}/inputs/${name}")
  endif()
endforeach()
target_compile_definitions(fuzz_outputs PRIVATE GBASPR_FUZZ_SHEETS="${CMAKE_CURRENT_SOURCE_DIR}/sheets")
