# A game that pulls gbaspr in compiles for its console, but needs a gbaspr for this machine. That
# one is built here, while configuring, without the game's toolchain.
set(host_folder "${PROJECT_BINARY_DIR}/host")
if(NOT GBASPR_EXECUTABLE OR GBASPR_EXECUTABLE STREQUAL _GBASPR_HOST_BUILT)
  message(STATUS "Building gbaspr for this machine")
  set(host_cmake "${CMAKE_COMMAND}" -E env
    --unset=CC --unset=CFLAGS --unset=LDFLAGS --unset=CMAKE_TOOLCHAIN_FILE "${CMAKE_COMMAND}")
  cmake_host_system_information(RESULT processors QUERY NUMBER_OF_LOGICAL_CORES)
  execute_process(
    COMMAND ${host_cmake} -S "${PROJECT_SOURCE_DIR}" -B "${host_folder}" -G "${CMAKE_GENERATOR}"
            -DBUILD_TESTING=OFF ${GBASPR_HOST_OPTIONS}
    OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND ${host_cmake} --build "${host_folder}" --target gbaspr -j ${processors}
    OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  if(CMAKE_HOST_WIN32)
    set(suffix .exe)
  endif()
  set(_GBASPR_HOST_BUILT "${host_folder}/gbaspr${suffix}" CACHE INTERNAL "")
  set(GBASPR_EXECUTABLE "${_GBASPR_HOST_BUILT}" CACHE FILEPATH "The gbaspr that runs on this machine" FORCE)
endif()
