find_package(benchmark REQUIRED CONFIG)

# One Google Benchmark program for each layer's folder.
foreach(layer IN ITEMS algebra sphere group waveform transform frames)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_executable(benchmark_${layer} ${sources})
    target_include_directories(benchmark_${layer} PRIVATE .)
    target_link_libraries(benchmark_${layer} PRIVATE bms_through_${layer} benchmark::benchmark_main)
    bms_common_options(benchmark_${layer})
  endif()
endforeach()
