find_package(benchmark REQUIRED CONFIG)

# One Google Benchmark program for each layer's folder.
foreach(layer IN LISTS bms_layers ITEMS io)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_executable(benchmark_${layer} ${sources})
    target_include_directories(benchmark_${layer} PRIVATE .)
    target_link_libraries(benchmark_${layer} PRIVATE bms_through_${layer} benchmark::benchmark_main)
    bms_common_options(benchmark_${layer})
  endif()
endforeach()

# This library's side of benchmarks/compare.sh.
find_package(nlohmann_json REQUIRED CONFIG)
add_executable(benchmark_peers peers/driver.cpp peers/limits_kernels.cpp)
set_source_files_properties(peers/limits_kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(benchmark_peers PRIVATE .)
target_link_libraries(benchmark_peers PRIVATE bms::bms hwy::hwy nlohmann_json::nlohmann_json)
bms_common_options(benchmark_peers)

# This library's side of benchmarks/compare_rotating.py.
add_executable(benchmark_rotating rotating/driver.cpp)
target_link_libraries(benchmark_rotating PRIVATE bms::bms)
bms_common_options(benchmark_rotating)
