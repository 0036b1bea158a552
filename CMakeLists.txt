# ESP-IDF reads this file as a component, in a mode that allows no project.
if(ESP_PLATFORM)
  include(${CMAKE_CURRENT_LIST_DIR}/port/esp_idf.cmake)
  return()
endif()

cmake_minimum_required(VERSION 3.21)
project(seqbeam VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Job sequencing under precedences, without a heap")

option(SEQBEAM_EXAMPLES "Build the seqbeam command and the examples" ${PROJECT_IS_TOP_LEVEL})
option(SEQBEAM_WERROR "Treat compiler warnings as errors" OFF)
set(SEQBEAM_CONFIG_HEADER "" CACHE FILEPATH "A header for the core to include, such as for SQB_ASSERT")

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests, which need CMocka" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

include(GNUInstallDirs)

# Every option is private, so a parent project's flags stay its own.
function(seqbeam_strict target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF)
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wvla -Wstrict-prototypes -Wmissing-prototypes
      -ffunction-sections -fdata-sections $<$<BOOL:${SEQBEAM_WERROR}>:-Werror>)
  endif()
endfunction()

file(GLOB core_sources CONFIGURE_DEPENDS core/*/*.c)
add_library(seqbeam STATIC ${core_sources})
add_library(seqbeam::seqbeam ALIAS seqbeam)
target_include_directories(seqbeam
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
if(SEQBEAM_CONFIG_HEADER)
  target_compile_definitions(seqbeam PRIVATE SQB_CONFIG_HEADER="${SEQBEAM_CONFIG_HEADER}")
endif()
seqbeam_strict(seqbeam)

add_subdirectory(port)

if(SEQBEAM_EXAMPLES)
  add_subdirectory(examples)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(toolchains/packaging.cmake)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
