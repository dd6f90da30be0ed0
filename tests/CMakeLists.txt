find_package(doctest REQUIRED CONFIG)
find_package(rapidcheck REQUIRED CONFIG)
find_package(nlohmann_json REQUIRED CONFIG)

add_library(test_main OBJECT support/main.cpp)
target_include_directories(test_main PUBLIC .)
# The tests' own code is slow to optimise and quick to run.
target_compile_options(test_main PRIVATE $<$<CONFIG:Release>:-O1> PUBLIC $<$<CONFIG:Debug>:-O0>)
target_link_libraries(test_main PUBLIC doctest::doctest rapidcheck nlohmann_json::nlohmann_json)

if(CMAKE_BUILD_TYPE STREQUAL "Debug")
  set(BMS_PRECOMPILE OFF)  # The sanitizers' header is optimised, as their library is.
endif()

# Test files instantiate much the same templates, so they compile in eights.
if(NOT CMAKE_UNITY_BUILD AND NOT CMAKE_EXPORT_COMPILE_COMMANDS)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 8)
endif()

# The tests of every layer and of the command, which the sanitizers run too.
add_custom_target(test_suites)

# One doctest program from the files of one folder, linked to the libraries that follow.
function(bms_add_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(test_${folder} ${sources})
    target_link_libraries(test_${folder} PRIVATE test_main ${ARGN})
    bms_common_options(test_${folder} COLD)
    add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${folder} PROPERTIES LABELS suite)
    add_dependencies(test_suites test_${folder})
  endif()
endfunction()

foreach(layer IN LISTS bms_layers)
  bms_add_tests(${layer} bms_through_${layer})
endforeach()

# The code that only a program compiled for its own processor gets.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  bms_add_tests(native bms_headers)
  target_compile_options(test_native PRIVATE -march=native)
  set_target_properties(test_native PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
endif()

if(BMS_IO)
  # These tests make foreign and damaged files with HDF5, bzip2 and zlib themselves.
  find_package(HDF5 REQUIRED COMPONENTS C)
  find_package(BZip2 REQUIRED)
  find_package(ZLIB REQUIRED)
  bms_add_tests(io bms::io HDF5::HDF5 BZip2::BZip2 ZLIB::ZLIB)

  # Not part of ctest: it needs catalog files, in the folder that BMS_DATA names.
  file(GLOB real_file_tests CONFIGURE_DEPENDS real_files/*.cpp)
  if(NOT TARGET bms_cli)
    list(FILTER real_file_tests INCLUDE REGEX "/(real_files|alignment|every_file)[.]cpp$")
  endif()
  add_executable(test_real_files ${real_file_tests})
  target_link_libraries(test_real_files PRIVATE test_main bms::io)
  bms_common_options(test_real_files COLD)
endif()

if(TARGET bms_cli)
  # For tests that include support/command.hpp.
  add_library(test_command INTERFACE)
  add_dependencies(test_command bms_cli)
  target_link_libraries(test_command INTERFACE bms::io)
  target_compile_definitions(test_command INTERFACE BMS_COMMAND="$<TARGET_FILE:bms_cli>"
                                                    BMS_PROJECT_VERSION="${PROJECT_VERSION}")
  bms_add_tests(cli test_command)
  get_target_property(launcher bms_cli BMS_MPIEXEC)
  if(launcher)
    target_compile_definitions(test_cli PRIVATE BMS_MPIEXEC="${launcher}")
  endif()
  target_link_libraries(test_real_files PRIVATE test_command)
endif()

add_subdirectory(compile_failure)

# The tests above use the widest kernels that the processor has. These force the others.
set(frames_filter --source-file=*rotating*)
foreach(set IN ITEMS avx2 baseline)
  foreach(layer IN ITEMS algebra sphere waveform transform frames)
    add_test(NAME ${layer}_${set} COMMAND test_${layer} ${${layer}_filter}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${layer}_${set} PROPERTIES
                         ENVIRONMENT BMS_INSTRUCTION_SET=${set} LABELS instruction_set
                         SKIP_REGULAR_EXPRESSION "which this processor lacks")
  endforeach()
endforeach()

foreach(check IN ITEMS layers snippets)
  add_test(NAME ${check} COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
                                 -P ${PROJECT_SOURCE_DIR}/cmake/check_${check}.cmake)
endforeach()

# Each example must run as it is. The overview needs a catalog file, so scripts/check-install runs it.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.cpp)
list(FILTER examples EXCLUDE REGEX "overview.cpp$")
foreach(source IN LISTS examples)
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME example_${name}
           COMMAND sh -c "rm -rf \"$1\" && mkdir -p \"$1\" && cd \"$1\" && \"$0\""
                   $<TARGET_FILE:example_${name}> ${CMAKE_CURRENT_BINARY_DIR}/example_output/${name})
  set_tests_properties(example_${name} PROPERTIES LABELS example)
endforeach()
