# Every build compiles the targets, so that they cannot rot. Only run.sh, which sets SEQBEAM_FUZZ,
# links them to libFuzzer.
add_library(fuzzing STATIC fuzzing.c ../support/shadow.c ../support/shadow_rules.c
            ../support/stop_shadow.c ../support/job_oracle.c ../support/job_sample.c
            ${PROJECT_SOURCE_DIR}/examples/cli/methods.c)
target_include_directories(fuzzing PUBLIC .. PRIVATE ${PROJECT_SOURCE_DIR}/core)
target_link_libraries(fuzzing PUBLIC seqbeam_serve simulator)

function(add_fuzzer name source)
  if(SEQBEAM_FUZZ)
    add_executable(fuzz_${name} ${source})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${source})
  endif()
  target_link_libraries(fuzz_${name} PRIVATE fuzzing)
  target_compile_definitions(fuzz_${name} PRIVATE ${ARGN})
endfunction()

add_fuzzer(any_file fuzz_problem.c FIRST=FORMAT_BY_CONTENT LAST=FORMAT_BY_CONTENT)
add_fuzzer(tsplib fuzz_problem.c FIRST=FORMAT_TSPLIB LAST=FORMAT_TSPLIB)
add_fuzzer(csv fuzz_problem.c FIRST=FORMAT_CSV LAST=FORMAT_CSV)
add_fuzzer(plain fuzz_problem.c FIRST=FORMAT_MATRIX LAST=FORMAT_PAIRS)
foreach(name additions crane_files job_solver machine_files planner serve solver stops)
  add_fuzzer(${name} fuzz_${name}.c)
endforeach()
