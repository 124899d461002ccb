# find_package(gbaspr) gives gbaspr::gbaspr (the program), gbaspr_add_sheet() and, unless
# building for a console, gbaspr::library.
include("${CMAKE_CURRENT_LIST_DIR}/GbasprProgram.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/GbasprAddSheet.cmake")
if(NOT CMAKE_CROSSCOMPILING OR WIN32 OR UNIX)
  include("${CMAKE_CURRENT_LIST_DIR}/GbasprLibrary.cmake")
elseif(NOT GBASPR_EXECUTABLE)
  # No package is built for a console, so this one's program runs on this machine.
  get_target_property(_gbaspr_program gbaspr::gbaspr LOCATION)
  set(GBASPR_EXECUTABLE "${_gbaspr_program}" CACHE FILEPATH "The gbaspr that runs on this machine" FORCE)
  unset(_gbaspr_program)
endif()
