# The readers are a library of their own, for the tests and the fuzzers.
file(GLOB format_sources CONFIGURE_DEPENDS formats/*.c)
add_library(seqbeam_formats STATIC ${format_sources})
target_include_directories(seqbeam_formats PUBLIC . ..)
target_link_libraries(seqbeam_formats PUBLIC seqbeam m)
seqbeam_strict(seqbeam_formats)

# So is the protocol of `serve`, with the words that it shares with the other commands.
file(GLOB serve_sources CONFIGURE_DEPENDS serve/*.c output/escape.c output/explain.c
     output/standing.c)
add_library(seqbeam_serve STATIC ${serve_sources})
target_link_libraries(seqbeam_serve PUBLIC seqbeam_formats)
seqbeam_strict(seqbeam_serve)

file(GLOB command_sources CONFIGURE_DEPENDS *.c commands/*.c machine/*.c output/*.c
     planning/*.c plots/*.c simulate/*.c system/*.c)
list(REMOVE_ITEM command_sources ${serve_sources})
add_executable(seqbeam_cli ${command_sources})
set_target_properties(seqbeam_cli PROPERTIES OUTPUT_NAME seqbeam)
target_link_libraries(seqbeam_cli PRIVATE seqbeam_serve dispatch simulator)
seqbeam_strict(seqbeam_cli)

install(TARGETS seqbeam_cli)
install(FILES seqbeam.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
