# The made-up aisles, which the benchmarks use too, and the whole-job rules of `seqbeam crane`.
add_library(dispatch STATIC dispatch.c warehouse.c)
target_include_directories(dispatch PUBLIC .)
target_link_libraries(dispatch PUBLIC seqbeam)
seqbeam_strict(dispatch)

# One firmware and one plant make both examples. The second is built only when it is asked for.
add_executable(crane_controller main.c)
add_executable(stock_controller EXCLUDE_FROM_ALL stock_main.c)
target_compile_definitions(stock_controller PRIVATE CONTROLLER_KNOWS_STOCK=1)
file(GLOB sources CONFIGURE_DEPENDS firmware/*.c plant/*.c)
foreach(example crane_controller stock_controller)
  target_sources(${example} PRIVATE ${sources})
  target_link_libraries(${example} PRIVATE dispatch simulator board)
  seqbeam_strict(${example})
endforeach()
