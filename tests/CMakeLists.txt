find_package(doctest REQUIRED CONFIG)
find_package(rapidcheck REQUIRED CONFIG)
find_package(nlohmann_json REQUIRED CONFIG)

add_library(test_main OBJECT support/main.cpp)
target_include_directories(test_main PUBLIC .)
target_link_libraries(test_main PUBLIC doctest::doctest rapidcheck nlohmann_json::nlohmann_json)

# One doctest program from the files of one folder, linked to the libraries that follow.
function(bms_add_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(test_${folder} ${sources})
    target_link_libraries(test_${folder} PRIVATE test_main ${ARGN})
    bms_common_options(test_${folder})
    add_test(NAME ${folder} COMMAND test_${folder} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
endfunction()

foreach(layer IN ITEMS algebra sphere group waveform transform frames)
  bms_add_tests(${layer} bms_through_${layer})
endforeach()

add_subdirectory(compile_failure)
