# gbaspr_add_sheet(<target> <sheet> [NAME <name>] [OUTPUT_DIRECTORY <folder>]
#                  [EMIT <format>...] [OPTIONS <flag>...])
#
# Packs <sheet> at build time, compiles its data into <target>, and lets <target> include "NAME.h"
# and <gbaspr/runtime.h>. NAME must repeat the sheet's `name`, if it sets one.
# The program is GBASPR_EXECUTABLE if that is set, else the target gbaspr::gbaspr unless
# cross-compiling, else the one on the PATH.
cmake_policy(VERSION 3.20)

# CMake rewrites a depfile for Ninja without escaping `#` or `$`, and Ninja misreads a few more
# characters. It would then pack in every build, so it gets a plainly named link to such a file.
function(_gbaspr_hide_odd_paths depfile)
  file(READ "${depfile}" rules)
  set(rest "${rules}")
  while(rest MATCHES "\n([^\n]*[#$'\"&?*<>^`][^\n]*):(\n.*)")
    set(spelled "${CMAKE_MATCH_1}")
    set(rest "${CMAKE_MATCH_2}")
    string(REGEX REPLACE "\\\\(.)" "\\1" path "${spelled}")
    string(REPLACE "$$" "$" path "${path}")
    # Sheets that share an image are packed at once, so each makes a link of its own.
    string(MD5 link "${depfile} ${path}")
    file(MAKE_DIRECTORY CMakeFiles/gbaspr)
    file(CREATE_LINK "${path}" "CMakeFiles/gbaspr/${link}" RESULT failed SYMBOLIC)
    if(NOT failed)
      string(REPLACE " ${spelled} \\\n" " CMakeFiles/gbaspr/${link} \\\n" rules "${rules}")
      string(REPLACE " ${spelled}\n" " CMakeFiles/gbaspr/${link}\n" rules "${rules}")
    endif()
  endwhile()
  file(WRITE "${depfile}" "${rules}")
endfunction()

# A sheet without backgrounds writes no NAME.bg.bin. A missing one would be made in every build, and
# an old one would be linked. The depfile's first line names what was written.
function(_gbaspr_empty_unwritten_blob blob depfile)
  file(READ "${depfile}" rules)
  if(NOT rules MATCHES "^[^\n]*\\.bg\\.bin[ :]")
    file(WRITE "${blob}" "")
  endif()
endfunction()

# The build runs this file as a script, for the steps that would otherwise need a shell.
if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
  if(DEFINED RUNTIME)
    get_filename_component(folder "${RUNTIME}" DIRECTORY)
    file(MAKE_DIRECTORY "${folder}")
    execute_process(COMMAND "${PROGRAM}" runtime OUTPUT_FILE "${RUNTIME}.new" COMMAND_ERROR_IS_FATAL ANY)
    file(RENAME "${RUNTIME}.new" "${RUNTIME}")
  elseif(NOT EXISTS "${SOURCE}" OR NOT "${SOURCE}" IS_NEWER_THAN "${DEPFILE}")
    message(FATAL_ERROR "${SHEET} sets another `name`; give it to gbaspr_add_sheet as NAME")
  else()
    if(BLOB)
      _gbaspr_empty_unwritten_blob("${BLOB}" "${DEPFILE}")
    endif()
    if(GENERATOR MATCHES "Ninja")
      _gbaspr_hide_odd_paths("${DEPFILE}")
    endif()
  endif()
  return()
endif()

function(_gbaspr_find_program result)
  if(NOT GBASPR_EXECUTABLE AND TARGET gbaspr::gbaspr AND NOT CMAKE_CROSSCOMPILING)
    set(${result} "$<TARGET_FILE:gbaspr::gbaspr>" PARENT_SCOPE)
    return()
  endif()
  # A toolchain file's root path holds programs for the console, and this one runs here.
  find_program(GBASPR_EXECUTABLE gbaspr NO_CMAKE_FIND_ROOT_PATH DOC "The gbaspr that runs on this machine")
  if(NOT GBASPR_EXECUTABLE)
    message(FATAL_ERROR "gbaspr_add_sheet needs a gbaspr that runs on this machine. "
                        "Put one on the PATH, or set GBASPR_EXECUTABLE.")
  endif()
  set(${result} "${GBASPR_EXECUTABLE}" PARENT_SCOPE)
endfunction()

# Makes `target` wait for a command that writes `outputs`; the other arguments are the command's.
# The command has a target of its own, so it runs once however many targets in any folder need it.
function(_gbaspr_generate target outputs)
  list(GET outputs 0 first)
  get_filename_component(name "${first}" NAME_WLE)
  string(MAKE_C_IDENTIFIER "${name}" name)
  string(MD5 hash "${first}")
  string(SUBSTRING "${hash}" 0 8 hash)
  set(step "gbaspr_${name}_${hash}")
  if(NOT TARGET ${step})
    # The Makefile generators add each depfile to this list of all earlier ones. An image that has
    # been renamed would stay in it, and have its sheet packed in every build from then on.
    set(forget "")
    if(CMAKE_GENERATOR MATCHES "Makefiles")
      set(forget COMMAND "${CMAKE_COMMAND}" -E rm -f "CMakeFiles/${step}.dir/compiler_depend.internal")
    endif()
    add_custom_command(OUTPUT ${outputs} ${forget} ${ARGN} VERBATIM)
    add_custom_target(${step} DEPENDS ${outputs})
    set_property(TARGET ${step} PROPERTY GBASPR_COMMAND "${ARGN}")
  endif()
  get_property(command TARGET ${step} PROPERTY GBASPR_COMMAND)
  if(NOT command STREQUAL ARGN)
    message(FATAL_ERROR "gbaspr_add_sheet: two different calls would write ${first}. "
                        "Give one of them another OUTPUT_DIRECTORY.")
  endif()
  add_dependencies(${target} ${step})
endfunction()

function(_gbaspr_outputs result base formats)
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  if("c" IN_LIST formats AND NOT "asm" IN_LIST formats)
    set(suffixes .c .h)
    set(language C)
  elseif("asm" IN_LIST formats AND NOT "c" IN_LIST formats)
    set(suffixes .s .h)
    set(language ASM)
  else()
    message(FATAL_ERROR "gbaspr_add_sheet: EMIT must list either c or asm")
  endif()
  if(NOT language IN_LIST languages)
    message(FATAL_ERROR "gbaspr_add_sheet: add ${language} to the project's LANGUAGES")
  endif()
  set(suffixes_of_bin .tiles.bin .pal.bin .oam.bin .bg.bin)
  set(suffixes_of_json .gbaspr.json)
  set(suffixes_of_preview .preview.png)
  set(suffixes_of_html .report.html)
  foreach(format IN LISTS formats)
    list(APPEND suffixes ${suffixes_of_${format}})
  endforeach()
  list(TRANSFORM suffixes PREPEND "${base}")
  set(${result} "${suffixes}" PARENT_SCOPE)
endfunction()

function(gbaspr_add_sheet target sheet)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "NAME;OUTPUT_DIRECTORY" "EMIT;OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "gbaspr_add_sheet takes one sheet, and does not know: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT DEFINED arg_NAME)
    get_filename_component(arg_NAME "${sheet}" NAME_WLE)
  endif()
  if(NOT DEFINED arg_OUTPUT_DIRECTORY)
    set(arg_OUTPUT_DIRECTORY sheets)
  endif()
  if(NOT DEFINED arg_EMIT)
    set(arg_EMIT c)
  endif()
  get_filename_component(sheet "${sheet}" ABSOLUTE)
  get_filename_component(folder "${arg_OUTPUT_DIRECTORY}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  string(REPLACE "," ";" formats "${arg_EMIT}")
  list(JOIN formats "," emit)
  _gbaspr_find_program(program)
  _gbaspr_outputs(outputs "${folder}/${arg_NAME}" "${formats}")
  list(GET outputs 0 source)
  set(depfile "${folder}/${arg_NAME}.gbaspr.dep")
  set(script -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}")
  set(blob "")
  if("bin" IN_LIST formats)
    set(blob "${folder}/${arg_NAME}.bg.bin")
  endif()

  _gbaspr_generate(${target} "${outputs}"
    COMMAND "${program}" pack "${sheet}" -o "${folder}" --emit ${emit} --depfile "${depfile}" -q ${arg_OPTIONS}
    COMMAND "${CMAKE_COMMAND}" "-DSHEET=${sheet}" "-DSOURCE=${source}" "-DDEPFILE=${depfile}"
            "-DBLOB=${blob}" "-DGENERATOR=${CMAKE_GENERATOR}" ${script}
    DEPENDS "${sheet}" "${program}"
    DEPFILE "${depfile}"
    COMMENT "Packing ${arg_NAME}")
  _gbaspr_generate(${target} "${folder}/gbaspr/runtime.h"
    COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=${program}" "-DRUNTIME=${folder}/gbaspr/runtime.h" ${script}
    DEPENDS "${program}")

  set_source_files_properties("${source}" TARGET_DIRECTORY ${target} PROPERTIES GENERATED TRUE)
  target_sources(${target} PRIVATE "${source}")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()
