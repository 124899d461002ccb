file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
list(FILTER sources EXCLUDE REGEX "/(cli/[^/]*|api/library\\.c)$")
if(WIN32)
  list(FILTER sources EXCLUDE REGEX "_posix\\.c$")
else()
  list(FILTER sources EXCLUDE REGEX "_windows\\.c$")
endif()

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)

# Every stage, with its internal headers: what the program, the library and the tests link.
add_library(gbaspr_core STATIC ${sources})
target_include_directories(gbaspr_core PUBLIC . ../include)
target_compile_definitions(gbaspr_core PUBLIC GBASPR_VERSION="${PROJECT_VERSION}")
target_link_libraries(gbaspr_core PUBLIC gbaspr_dependencies)
if(GBASPR_HAS_EXPAT)
  set_source_files_properties(level/tiled_xml.c PROPERTIES COMPILE_DEFINITIONS GBASPR_HAS_EXPAT)
endif()

# A game gets the runtime as one header.
set(runtime "${PROJECT_SOURCE_DIR}/include/gbaspr/runtime")
file(GLOB parts CONFIGURE_DEPENDS "${runtime}_*.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${runtime}.h" ${parts})
file(READ "${runtime}.h" whole)
foreach(path IN LISTS parts)
  get_filename_component(name "${path}" NAME)
  file(READ "${path}" part)
  string(REPLACE "#include \"${name}\"\n" "${part}" whole "${whole}")
endforeach()
file(CONFIGURE OUTPUT runtime.h CONTENT "@whole@" @ONLY NEWLINE_STYLE UNIX)

# A damaged JPEG overflows stb_image's sums, and makes it shift a zero too far. Neither does harm.
set_source_files_properties(image/jpeg.c PROPERTIES COMPILE_OPTIONS "-fwrapv;-fno-sanitize=shift")

# src/report/page.js becomes `embedded_page_js`.
file(GLOB assets CONFIGURE_DEPENDS report/*.html report/*.css report/*.js)
foreach(asset IN LISTS assets ITEMS "${CMAKE_CURRENT_BINARY_DIR}/runtime.h")
  get_filename_component(name "${asset}" NAME)
  string(MAKE_C_IDENTIFIER "embedded_${name}" symbol)
  gbaspr_embed(gbaspr_core ${symbol} "${asset}")
endforeach()

add_executable(gbaspr ${cli_sources})
add_executable(gbaspr::gbaspr ALIAS gbaspr)
# The tests start it thousands of times, and relocating the sanitizers' tables is half of a short run.
if(GBASPR_SANITIZE AND CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(gbaspr PRIVATE -no-pie -static-libasan -static-libubsan)
endif()
target_link_libraries(gbaspr PRIVATE gbaspr_core)

# Loading the shared libraries takes a fifth of a small run, and make starts one run an image.
option(GBASPR_STATIC_LIBRARIES "Link libyaml, zlib and expat into the program where they come as archives" ON)
if(GBASPR_STATIC_LIBRARIES AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  find_library(YAML_ARCHIVE libyaml.a)
  find_library(ZLIB_ARCHIVE libz.a)
  if(YAML_ARCHIVE AND ZLIB_ARCHIVE)
    target_link_libraries(gbaspr PRIVATE ${YAML_ARCHIVE} ${ZLIB_ARCHIVE})
    target_link_options(gbaspr PRIVATE LINKER:--as-needed)
  endif()
  find_library(EXPAT_ARCHIVE libexpat.a)
  if(GBASPR_HAS_EXPAT AND EXPAT_ARCHIVE)
    target_link_libraries(gbaspr PRIVATE ${EXPAT_ARCHIVE})
  endif()
endif()

# Shared, so that only the functions of gbaspr.h can meet a program's own names.
add_library(gbaspr_library SHARED api/library.c)
add_library(gbaspr::library ALIAS gbaspr_library)
target_link_libraries(gbaspr_library PRIVATE gbaspr_core)
target_include_directories(gbaspr_library INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(gbaspr_library PROPERTIES
  OUTPUT_NAME gbaspr EXPORT_NAME library VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

set_target_properties(gbaspr gbaspr_library PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
