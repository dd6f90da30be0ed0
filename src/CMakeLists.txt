# Compiles the sources that follow, and adds their objects to the list `objects`.
function(bms_add_objects target)
  add_library(${target} OBJECT ${ARGN})
  target_link_libraries(${target} PRIVATE bms_headers hwy::hwy)
  bms_source_options(${target})
  set(objects ${objects} $<TARGET_OBJECTS:${target}> PARENT_SCOPE)
endfunction()

# Highway includes each kernel file again for every instruction set.
file(GLOB_RECURSE kernels *_kernels.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Each layer is compiled on its own, so that its tests need only the layers that it builds on.
# bms_through_<layer> stands for the objects of that layer and of all before it.
set(objects "")
file(GLOB drift_sources CONFIGURE_DEPENDS frames/drift/*.cpp)
foreach(layer IN LISTS bms_layers)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(layer STREQUAL "frames")
    # The demo needs no other solver, and does not wait for them.
    list(REMOVE_ITEM sources ${drift_sources})
    bms_add_objects(bms_drift ${drift_sources})
  endif()
  bms_add_objects(bms_${layer} ${sources})
  add_library(bms_through_${layer} INTERFACE)
  target_sources(bms_through_${layer} INTERFACE ${objects})
  target_link_libraries(bms_through_${layer} INTERFACE bms_headers hwy::hwy)
endforeach()

add_library(bms STATIC ${objects})
add_library(bms::bms ALIAS bms)
target_link_libraries(bms PUBLIC bms_headers
                      PRIVATE hwy::hwy $<BUILD_INTERFACE:OpenMP::OpenMP_CXX>
                              $<INSTALL_INTERFACE:bms::openmp>)
set_target_properties(bms PROPERTIES LINKER_LANGUAGE CXX)

if(BMS_IO)
  add_subdirectory(io)
endif()
if(BMS_IO AND BMS_CLI)
  add_subdirectory(cli)
endif()
