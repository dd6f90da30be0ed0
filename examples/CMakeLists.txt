# Each file here is one program.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(example_${name} PRIVATE bms::bms $<TARGET_NAME_IF_EXISTS:bms::io>)
  bms_common_options(example_${name})
endforeach()
