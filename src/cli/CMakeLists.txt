find_package(CLI11 2.1 REQUIRED CONFIG)
find_package(nlohmann_json 3.9 REQUIRED CONFIG)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(bms_cli ${sources})
set_target_properties(bms_cli PROPERTIES OUTPUT_NAME bms
                                         RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(bms_cli PRIVATE bms::io CLI11::CLI11 nlohmann_json::nlohmann_json)
bms_source_options(bms_cli COLD)
configure_file(version.hpp.in version.hpp)
target_include_directories(bms_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

# The survey shares its work through MPI's C interface, which needs no C++ bindings.
option(BMS_MPI "Let bms survey run under mpirun, if MPI is found" ON)
if(BMS_MPI)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(BMS_MPI AND MPI_C_FOUND)
  target_link_libraries(bms_cli PRIVATE MPI::MPI_C)
  set_target_properties(bms_cli PROPERTIES BMS_MPIEXEC "${MPIEXEC_EXECUTABLE}")
  set_source_files_properties(team.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_DEFINITIONS
                              "BMS_HAS_MPI;OMPI_SKIP_MPICXX;MPICH_SKIP_MPICXX")
endif()

install(TARGETS bms_cli)
