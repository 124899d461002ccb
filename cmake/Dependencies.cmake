# The three libraries, as the system provides them.
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb)
find_path(YAML_INCLUDE_DIR yaml.h)
find_library(YAML_LIBRARY yaml)
if(NOT STB_INCLUDE_DIR OR NOT YAML_INCLUDE_DIR OR NOT YAML_LIBRARY)
  message(FATAL_ERROR "gbaspr needs stb_image and libyaml. docs/install.md names the packages.")
endif()

add_library(gbaspr_dependencies INTERFACE)
target_include_directories(gbaspr_dependencies SYSTEM INTERFACE ${STB_INCLUDE_DIR} ${YAML_INCLUDE_DIR})
target_link_libraries(gbaspr_dependencies INTERFACE ${YAML_LIBRARY} ZLIB::ZLIB Threads::Threads)
