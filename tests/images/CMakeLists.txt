add_executable(dump_art dump_art.c)
target_link_libraries(dump_art PRIVATE gbaspr_core)
set_target_properties(dump_art PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
