# What every target that this project compiles has in common.
function(bms_common_options target)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:OpenMP::OpenMP_CXX>)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # One setting for libraries and programs, so that they can share one precompiled header.
  target_compile_options(${target} PRIVATE -fPIC)
  if(BMS_PRECOMPILE AND NOT target STREQUAL "bms_precompiled")
    target_precompile_headers(${target} REUSE_FROM bms_precompiled)
  endif()
endfunction()

# Options of the shipped code: the libraries and the command.
function(bms_source_options target)
  bms_common_options(${target})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
                                           $<$<BOOL:${BMS_STRICT}>:-Werror>)
  # Each file would spend two seconds on the same templates of Eigen and xtensor.
  if(NOT CMAKE_UNITY_BUILD AND NOT CMAKE_EXPORT_COMPILE_COMMANDS)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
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
if(BMS_PRECOMPILE)
  file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
  add_library(bms_precompiled OBJECT ${PROJECT_BINARY_DIR}/precompiled.cpp)
  target_link_libraries(bms_precompiled PRIVATE bms_headers)
  target_precompile_headers(bms_precompiled PRIVATE ${PROJECT_SOURCE_DIR}/src/precompiled.hpp)
  bms_common_options(bms_precompiled)
endif()
