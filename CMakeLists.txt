cmake_minimum_required(VERSION 3.25)
project(bms VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Bondi-Metzner-Sachs transformations of gravitational waveforms")

option(BMS_IO "Build bms::io and the bms command (needs HDF5)" ON)
option(BMS_TESTS "Build the tests" OFF)
option(BMS_EXAMPLES "Build the examples" OFF)
option(BMS_BENCHMARKS "Build the benchmarks" OFF)
option(BMS_STRICT "Treat warnings in the library and the command as errors" OFF)
option(BMS_PRECOMPILE "Precompile the dependencies' headers" ON)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(src)
include(cmake/install.cmake)

if(BMS_EXAMPLES OR BMS_TESTS)
  add_subdirectory(examples)
endif()
if(BMS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(BMS_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
