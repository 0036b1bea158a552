# A simulated aisle, for `seqbeam simulate`, the controller example and the tests. Like the library
# it has no heap and no floating point, and gives the same results on every target.
add_library(simulator STATIC carriage.c dice.c ledger.c objections.c placing.c policies.c shelves.c
            shift.c traffic.c)
target_include_directories(simulator PUBLIC ..)
target_link_libraries(simulator PUBLIC seqbeam)
seqbeam_strict(simulator)
