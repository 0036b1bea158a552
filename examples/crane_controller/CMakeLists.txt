# The made-up aisle, which the benchmarks use too, and the whole-job rules of `seqbeam crane`.
add_library(dispatch STATIC dispatch.c warehouse.c)
target_include_directories(dispatch PUBLIC .)
target_link_libraries(dispatch PUBLIC seqbeam)
seqbeam_strict(dispatch)

add_executable(crane_controller main.c firmware/controller.c firmware/image_store.c
               plant/drives.c plant/flash.c plant/host.c plant/plant.c)
target_link_libraries(crane_controller PRIVATE dispatch simulator board)
seqbeam_strict(crane_controller)
