# on_target.sh writes on_target_input.h, with the instance and the budget, before it builds this.
add_executable(on_target EXCLUDE_FROM_ALL main.c)
target_compile_definitions(on_target PRIVATE INPUT_FILE="on_target_input.h")
target_include_directories(on_target PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(on_target PRIVATE seqbeam::seqbeam board)
seqbeam_strict(on_target)
