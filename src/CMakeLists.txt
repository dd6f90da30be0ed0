# Each layer is compiled on its own, so that its tests need only the layers that it builds on.
# bms_through_<layer> stands for the objects of that layer and of all before it.
set(objects "")
foreach(layer IN LISTS bms_layers)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_library(bms_${layer} OBJECT ${sources})
    target_link_libraries(bms_${layer} PRIVATE bms_headers hwy::hwy)
    bms_source_options(bms_${layer})
    # Highway includes each kernel file again for every instruction set.
    file(GLOB_RECURSE kernels ${layer}/*_kernels.cpp)
    set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    list(APPEND objects $<TARGET_OBJECTS:bms_${layer}>)
  endif()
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
