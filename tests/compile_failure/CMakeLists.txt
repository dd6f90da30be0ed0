# Each .cpp file here misuses the library in one way, and has a line
#   // Expected: <the sentence with which the compiler must stop>
file(GLOB cases CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS cases)
  get_filename_component(name ${source} NAME_WE)
  set(target compile_failure_${name})
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${source})
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
  target_link_libraries(${target} PRIVATE bms_headers)
  bms_common_options(${target})
  add_test(NAME ${target}
           COMMAND ${CMAKE_COMMAND} -DBUILD=${CMAKE_BINARY_DIR} -DCONFIG=$<CONFIG>
                   -DCASE=${target} -DSOURCE=${source} -P ${CMAKE_CURRENT_SOURCE_DIR}/check.cmake)
  # Two build tools must not work in one tree at once.
  set_tests_properties(${target} PROPERTIES LABELS compile_failure RESOURCE_LOCK build_tree)
endforeach()
