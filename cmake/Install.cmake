# What `cmake --install` and `cpack` deliver.
include(CMakePackageConfigHelpers)
option(GBASPR_INSTALL_ALIASES "Also install the program under the names grit, gfx2gba and png2asset" OFF)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/gbaspr)
set(data ${CMAKE_INSTALL_DATADIR})

install(TARGETS gbaspr EXPORT program)
install(TARGETS gbaspr_library EXPORT library)
install(EXPORT program NAMESPACE gbaspr:: FILE GbasprProgram.cmake DESTINATION ${package_folder})
install(EXPORT library NAMESPACE gbaspr:: FILE GbasprLibrary.cmake DESTINATION ${package_folder})
install(FILES include/gbaspr/gbaspr.h "${PROJECT_BINARY_DIR}/src/runtime.h" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/gbaspr")

write_basic_package_version_file(gbasprConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES packaging/gbasprConfig.cmake cmake/GbasprAddSheet.cmake
  "${PROJECT_BINARY_DIR}/gbasprConfigVersion.cmake" DESTINATION ${package_folder})

# Relative to the .pc file, so that a tarball works wherever it is unpacked.
file(RELATIVE_PATH pc_to_headers "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
file(RELATIVE_PATH pc_to_data "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_DATADIR}")
configure_file(packaging/gbaspr.pc.in gbaspr.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/gbaspr.pc" DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES integration/gbaspr.mk specs/sheet.schema.json DESTINATION ${data}/gbaspr)
install(FILES packaging/gbaspr.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completions/gbaspr.bash DESTINATION ${data}/bash-completion/completions RENAME gbaspr)
install(FILES packaging/completions/_gbaspr DESTINATION ${data}/zsh/site-functions)
install(FILES packaging/completions/gbaspr.fish DESTINATION ${data}/fish/vendor_completions.d)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs specs examples TYPE DOC PATTERN build EXCLUDE PATTERN compile_flags.txt EXCLUDE)

if(GBASPR_INSTALL_ALIASES)
  foreach(alias grit gfx2gba png2asset)
    install(PROGRAMS $<TARGET_FILE:gbaspr> TYPE BIN RENAME ${alias}${CMAKE_EXECUTABLE_SUFFIX})
  endforeach()
endif()

if(WIN32)
  set(CPACK_GENERATOR ZIP)
elseif(EXISTS /etc/debian_version)
  set(CPACK_GENERATOR DEB TGZ)
else()
  set(CPACK_GENERATOR TGZ)
endif()
set(CPACK_PACKAGE_CONTACT "The gbaspr developers")
set(CPACK_PACKAGE_VENDOR "The gbaspr developers")
set(CPACK_PACKAGE_DESCRIPTION
  "Packs an artist's images into OBJ tiles, palettes, OAM tables and animations,
and proves them by drawing them as the console would.")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
