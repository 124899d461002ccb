# The example games' headers, which clang-tidy needs; see examples/compile_flags.txt.
set(games "${PROJECT_SOURCE_DIR}/examples")
file(GLOB sheets CONFIGURE_DEPENDS "${games}/platformer/*.yaml" "${games}/shooter/*.yaml"
                                   "${games}/score/*.yaml" "${games}/allocator/*.yaml")
set(folder "${PROJECT_BINARY_DIR}/example_headers")
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT "${folder}/game.h"
    COMMAND gbaspr pack ${sheets} -o "${folder}" --emit c -q
    COMMAND gbaspr pack "${games}/gameboy/cgb.yaml" -o "${folder}" --emit gbdk -q
    DEPENDS gbaspr ${sheets} "${games}/gameboy/cgb.yaml"
    VERBATIM)
  add_custom_target(example_headers ALL DEPENDS "${folder}/game.h")
endif()
