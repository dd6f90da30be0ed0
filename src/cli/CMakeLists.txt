find_package(CLI11 2.1 REQUIRED CONFIG)
find_package(nlohmann_json 3.9 REQUIRED CONFIG)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(bms_cli ${sources})
set_target_properties(bms_cli PROPERTIES OUTPUT_NAME bms
                                         RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(bms_cli PRIVATE bms::io CLI11::CLI11 nlohmann_json::nlohmann_json)
bms_source_options(bms_cli)
configure_file(version.hpp.in version.hpp)
target_include_directories(bms_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

install(TARGETS bms_cli)
