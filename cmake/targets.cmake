# What every target that this project compiles has in common. COLD marks code that is slow to
# optimise and has no long loops of its own, which a release build compiles at -O1.
function(bms_common_options target)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:OpenMP::OpenMP_CXX>)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # One setting for libraries and programs, so that they can share the precompiled headers.
  target_compile_options(${target} PRIVATE -fPIC)
  set(header bms_precompiled)
  if("COLD" IN_LIST ARGN AND CMAKE_BUILD_TYPE STREQUAL "Release")
    target_compile_options(${target} PRIVATE -O1)
    # g++ optimises a file at the level of its precompiled header, whatever its own options say.
    set(header bms_precompiled_cold)
  endif()
  if(BMS_PRECOMPILE AND NOT target STREQUAL header)
    target_precompile_headers(${target} REUSE_FROM ${header})
  endif()
endfunction()

# Options of the shipped code: the libraries and the command. It takes COLD too.
function(bms_source_options target)
  bms_common_options(${target} ${ARGN})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
                                           $<$<BOOL:${BMS_STRICT}>:-Werror>)
  # Each unit spends some seconds on the same templates, so a target is one unit.
  if(NOT CMAKE_UNITY_BUILD AND NOT CMAKE_EXPORT_COMPILE_COMMANDS)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
endfunction()

# The public headers and what they include.
add_library(bms_headers INTERFACE)
set_target_properties(bms_headers PROPERTIES EXPORT_NAME headers)
target_compile_features(bms_headers INTERFACE cxx_std_20)
target_include_directories(bms_headers INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                 $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(bms_headers INTERFACE Boost::headers Eigen3::Eigen xtensor)

# Parsing the dependencies takes far longer than compiling a typical file of this project.
function(bms_add_precompiled target)
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/precompiled.cpp)
  target_link_libraries(${target} PRIVATE bms_headers)
  target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src/precompiled.hpp)
  bms_common_options(${target} ${ARGN})
endfunction()

if(BMS_PRECOMPILE)
  file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
  bms_add_precompiled(bms_precompiled)
  if(CMAKE_BUILD_TYPE STREQUAL "Release")
    bms_add_precompiled(bms_precompiled_cold COLD)
  endif()
endif()
