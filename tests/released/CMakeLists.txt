# What a release promised: programs and scripts written against it keep working, and its files keep
# their meaning. Nothing in a release's folder is ever edited. A failure here is the product's fault.
if(NOT BMS_IO)
  return()
endif()

set(release ${CMAKE_CURRENT_SOURCE_DIR}/0.1)
add_executable(test_released 0.1/program.cpp)
target_include_directories(test_released PRIVATE ..)
target_link_libraries(test_released PRIVATE bms::io)
bms_common_options(test_released COLD)

add_test(NAME released_library COMMAND test_released check ${release}/files)
if(TARGET bms_cli)
  add_test(NAME released_command COMMAND bash ${release}/commands.sh $<TARGET_FILE:bms_cli>
                                         $<TARGET_FILE:test_released>)
endif()
