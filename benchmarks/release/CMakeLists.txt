# The programs of this folder, built as a user would against one installed version.
cmake_minimum_required(VERSION 3.25)
project(bms_release_benchmarks LANGUAGES C CXX)
find_package(bms REQUIRED CONFIG)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE bms::io)
endforeach()
set_source_files_properties(algebra.cpp PROPERTIES COMPILE_OPTIONS -march=native)
