file(GLOB sources CONFIGURE_DEPENDS */*.c)
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
list(FILTER sources EXCLUDE REGEX "/cli/[^/]*$")
if(WIN32)
  list(FILTER sources EXCLUDE REGEX "_posix\\.c$")
else()
  list(FILTER sources EXCLUDE REGEX "_windows\\.c$")
endif()

# Every stage, with its internal headers: what the program and the tests link.
add_library(gbaspr_core STATIC ${sources})
target_include_directories(gbaspr_core PUBLIC . ../include)
target_compile_definitions(gbaspr_core PUBLIC GBASPR_VERSION="${PROJECT_VERSION}")
target_link_libraries(gbaspr_core PUBLIC gbaspr_dependencies)

# src/report/page.js becomes `embedded_page_js`.
file(GLOB assets CONFIGURE_DEPENDS report/*.html report/*.css report/*.js ../include/gbaspr/runtime.h)
foreach(asset IN LISTS assets)
  get_filename_component(name "${asset}" NAME)
  string(MAKE_C_IDENTIFIER "embedded_${name}" symbol)
  gbaspr_embed(gbaspr_core ${symbol} "${asset}")
endforeach()

if(cli_sources)
  add_executable(gbaspr ${cli_sources} $<TARGET_OBJECTS:gbaspr_core>)
  target_link_libraries(gbaspr PRIVATE gbaspr_core)
  set_target_properties(gbaspr PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()
