find_package(HDF5 1.10 REQUIRED COMPONENTS C)
find_package(BZip2 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED CONFIG)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(bms_io STATIC ${sources})
add_library(bms::io ALIAS bms_io)
add_library(bms_through_io ALIAS bms_io)
set_target_properties(bms_io PROPERTIES EXPORT_NAME io)
bms_source_options(bms_io)

# Linking HDF5, bzip2 and zlib by path spares users of the installed package from finding them
# again, which for HDF5 would need a C compiler in their project.
target_include_directories(bms_io SYSTEM PRIVATE ${HDF5_C_INCLUDE_DIRS} ${BZIP2_INCLUDE_DIRS}
                                                 ${ZLIB_INCLUDE_DIRS})
target_link_libraries(bms_io PUBLIC bms PRIVATE ${HDF5_C_LIBRARIES} ${BZIP2_LIBRARIES} ${ZLIB_LIBRARIES}
                                                $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
