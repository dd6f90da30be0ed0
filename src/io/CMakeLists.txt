find_package(HDF5 1.10 REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED CONFIG)

# The code for names, labels and JSON is apart from all that loops over the numbers of a waveform.
file(GLOB label_sources CONFIGURE_DEPENDS
     context.cpp format.cpp frame*.cpp labels.cpp names.cpp output_file.cpp read.cpp run_folder.cpp
     select.cpp simulation_metadata.cpp write*.cpp formats/*_attributes.cpp formats/sidecar.cpp
     hdf5/causes.cpp hdf5/links.cpp hdf5/write.cpp text/*_attributes.cpp text/name_parts.cpp)
file(GLOB_RECURSE number_sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM number_sources ${label_sources})
add_library(bms_io_numbers OBJECT ${number_sources})
add_library(bms_io_labels OBJECT ${label_sources})
bms_source_options(bms_io_numbers)
bms_source_options(bms_io_labels COLD)
foreach(part IN ITEMS bms_io_numbers bms_io_labels)
  target_link_libraries(${part} PRIVATE bms_headers nlohmann_json::nlohmann_json)
  target_include_directories(${part} SYSTEM PRIVATE ${HDF5_C_INCLUDE_DIRS} ${ZLIB_INCLUDE_DIRS})
endforeach()
set(io_objects $<TARGET_OBJECTS:bms_io_numbers> $<TARGET_OBJECTS:bms_io_labels>)

# Linking HDF5 and zlib by path spares users of the installed package from finding them
# again, which for HDF5 would need a C compiler in their project.
set(io_libraries ${HDF5_C_LIBRARIES} ${ZLIB_LIBRARIES})

add_library(bms_io STATIC ${io_objects})
add_library(bms::io ALIAS bms_io)
add_library(bms_through_io ALIAS bms_io)
set_target_properties(bms_io PROPERTIES EXPORT_NAME io LINKER_LANGUAGE CXX)
target_link_libraries(bms_io PUBLIC bms PRIVATE ${io_libraries})

# As much of both libraries as the demo's program needs.
add_library(bms_for_demo INTERFACE)
target_sources(bms_for_demo INTERFACE $<TARGET_OBJECTS:bms_drift> ${io_objects})
target_link_libraries(bms_for_demo INTERFACE bms_through_transform ${io_libraries})
