# The Zephyr module. Its root is port/, which goes in EXTRA_ZEPHYR_MODULES.
if(CONFIG_SEQBEAM)
  set(root ${CMAKE_CURRENT_LIST_DIR}/../..)
  file(GLOB sources ${root}/core/*/*.c)
  zephyr_include_directories(${root}/include)
  zephyr_library_named(seqbeam)
  zephyr_library_sources(${sources} ${root}/port/deadline.c ${root}/port/cortex_m/dwt_clock.c)
endif()
