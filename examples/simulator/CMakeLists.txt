# A simulated aisle, for `seqbeam simulate` and the controller example. Like the library it has no
# heap and no floating point, and gives the same results on every target.
add_library(simulator STATIC carriage.c dice.c ledger.c policies.c shift.c traffic.c)
target_include_directories(simulator PUBLIC ..)
target_link_libraries(simulator PUBLIC seqbeam)
seqbeam_strict(simulator)
