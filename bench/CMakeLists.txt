# Benchmarks that link the library. Configure with -DBUILD_TESTING=ON, which builds the emulator.
if(TARGET gbaspr_test_emulator)
  add_executable(bench_raster raster.c)
  target_link_libraries(bench_raster PRIVATE gbaspr_test_emulator)
endif()
