# What each release offered, in a folder named for its version, tried on today's library and
# command. A folder is never changed once it is released; docs/testing.md says what it holds.

# Builds SOURCE as a user would: with the public headers only.
function(add_released_program name source)
  add_executable(${name} ${source})
  target_include_directories(${name} PRIVATE . ${ARGN})
  target_link_libraries(${name} PRIVATE seqbeam seqbeam_port board)
  seqbeam_strict(${name})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# The release's own program must also take what today's command exports from the same files.
function(export_again release)
  set(from ${CMAKE_CURRENT_SOURCE_DIR}/${release})
  set(to ${CMAKE_CURRENT_BINARY_DIR}/${release})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${from}/exports.txt)
  file(MAKE_DIRECTORY ${to})
  file(STRINGS ${from}/exports.txt lines REGEX "^[a-z]")
  foreach(line ${lines})
    separate_arguments(arguments UNIX_COMMAND ${line})
    list(POP_FRONT arguments file)
    add_custom_command(OUTPUT ${to}/${file}
      COMMAND seqbeam_cli export ${arguments} --output ${to}/${file}
      DEPENDS seqbeam_cli WORKING_DIRECTORY ${from}/samples VERBATIM)
    list(APPEND files ${to}/${file})
  endforeach()
  add_released_program(released_${release}_exported_today "${from}/exported.c;${files}" ${to})
endfunction()

file(GLOB releases RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS [0-9]*)
foreach(release ${releases})
  file(GLOB sources CONFIGURE_DEPENDS ${release}/*.c)
  foreach(source ${sources})
    get_filename_component(program ${source} NAME_WE)
    add_released_program(released_${release}_${program} ${source} ${release}/exported)
  endforeach()

  if(TARGET seqbeam_cli AND NOT CMAKE_CROSSCOMPILING)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${release}/exports.txt)
      export_again(${release})
    endif()
    if(Python3_FOUND AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${release}/commands.txt)
      add_python_test(released_${release}_commands replay.py ${release})
    endif()
  endif()
endforeach()
