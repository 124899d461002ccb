# The encoders' streams through mGBA's BIOS calls. The emulator's library comes from ../emulator.
find_path(MGBA_INCLUDE_DIR mgba/core/core.h)
find_library(MGBA_LIBRARY mgba)

if(MGBA_INCLUDE_DIR AND MGBA_LIBRARY)
  add_executable(bios_unpack unpack.c)
  target_link_libraries(bios_unpack PRIVATE gbaspr_test_emulator gbaspr_test_support)
  gbaspr_test(bios.unpack bios_unpack)
else()
  gbaspr_test(bios.unpack sh -c "echo needs libmgba && exit 77")
endif()
