# The tests that CTest runs, and the programs that the scripts run on other targets.

# Tests compile the core's inline functions, and must assert as the library does.
add_compile_definitions($<TARGET_PROPERTY:seqbeam,COMPILE_DEFINITIONS>)

add_executable(overfill EXCLUDE_FROM_ALL assertions/overfill.c)
target_link_libraries(overfill PRIVATE seqbeam $<TARGET_NAME_IF_EXISTS:board>)

if(TARGET board)
  add_library(plant_lists OBJECT support/plant.c)
  target_include_directories(plant_lists PUBLIC .)
  target_link_libraries(plant_lists PUBLIC seqbeam simulator)

  add_executable(same_orders targets/same_orders.c)
  target_link_libraries(same_orders PRIVATE plant_lists seqbeam_port board)

  # It keeps its tally as the programs that measure the crane's calls do.
  add_executable(job_limits EXCLUDE_FROM_ALL targets/job_limits.c
                 ${PROJECT_SOURCE_DIR}/examples/bench/crane/calls.c)
  target_link_libraries(job_limits PRIVATE plant_lists dispatch board)
endif()

if(CMAKE_CROSSCOMPILING)
  # The released programs need more RAM than the microbit has.
  if(TARGET board AND SEQBEAM_BOARD MATCHES "^mps2")
    add_subdirectory(released EXCLUDE_FROM_ALL)
  endif()
  return()
endif()

add_executable(two_threads EXCLUDE_FROM_ALL targets/two_threads.c support/sample.c support/oracle.c)
target_include_directories(two_threads PRIVATE .)
target_link_libraries(two_threads PRIVATE seqbeam -pthread)

# Stands in for tests that cannot be built, and prints the line that run.sh gathers for its summary.
function(skip name check reason)
  message(WARNING "Skipped: ${check}: ${reason}")
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "Skipped: ${check}: ${reason}")
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION Skipped)
endfunction()

# Runs Python in the calling folder. Files and arguments are UTF-8, whatever the locale.
function(add_python_test name)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${ARGN}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST ${name} PROPERTY ENVIRONMENT
    PYTHONUTF8=1 SEQBEAM=$<TARGET_FILE:seqbeam_cli> CC=${CMAKE_C_COMPILER})
endfunction()

find_library(CMOCKA_LIBRARY cmocka)
find_path(CMOCKA_INCLUDE_DIR cmocka.h)
if(CMOCKA_LIBRARY AND CMOCKA_INCLUDE_DIR)
  file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
  add_library(test_support STATIC ${support_sources})
  target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/core)
  target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR})
  target_link_libraries(test_support PUBLIC seqbeam seqbeam_port ${CMOCKA_LIBRARY} m)

  # Each test_*.c in a folder that mirrors the library is one program.
  file(GLOB sources CONFIGURE_DEPENDS */test_*.c)
  if(NOT TARGET simulator)
    add_subdirectory(${PROJECT_SOURCE_DIR}/examples/simulator simulator)
  endif()
  target_link_libraries(test_support PUBLIC simulator)
  foreach(source ${sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support)
    add_test(NAME ${name} COMMAND ${name})
  endforeach()
  target_sources(test_full_racks PRIVATE stock/audit.c stock/crane_events.c stock/host_events.c
                 stock/prospects.c stock/trial.c)
  # This one has its own copy of the team, which calls stand-ins for the heuristics.
  target_sources(test_job_proofs PRIVATE ${PROJECT_SOURCE_DIR}/core/jobs/job_team.c)
  target_compile_definitions(test_job_proofs PRIVATE sqb_scout_advance=stand_in_for_local_search
                                                     sqb_dispatch_advance=stand_in_for_dispatch)
else()
  skip(unit_tests "the unit tests" "they need CMocka")
endif()

if(TARGET minimal)
  add_test(NAME minimal COMMAND minimal)
  set_tests_properties(minimal PROPERTIES PASS_REGULAR_EXPRESSION "^optimal, cost 11: 0 3 2 4 1")
endif()

if(TARGET seqbeam_cli)
  add_subdirectory(fuzz)
  find_package(Python3 3.10 COMPONENTS Interpreter)
  if(Python3_FOUND)
    add_subdirectory(cli)
    add_python_test(test_bench bench/test_bench.py)
  else()
    skip(cli "the tests of the command and the benchmark program" "they need Python 3.10")
  endif()
  add_subdirectory(released)
endif()
