# They need more memory than the microbit has.
if(SEQBEAM_BOARD STREQUAL "microbit")
  return()
endif()

foreach(name replan limits stop_limits)
  add_executable(crane_${name} ${name}.c)
  target_link_libraries(crane_${name} PRIVATE dispatch board)
  seqbeam_strict(crane_${name})
endforeach()
target_sources(crane_limits PRIVATE calls.c)
target_sources(crane_stop_limits PRIVATE calls.c)
