# The compiled part of pybms. It is a project of its own, which pip configures from pyproject.toml,
# so that the C++ build knows nothing of Python.
cmake_minimum_required(VERSION 3.25)
project(pybms LANGUAGES C CXX)

set(BMS_PREFIX "" CACHE PATH "Use the bms that is installed here, instead of compiling it")
option(BMS_STRICT "Treat warnings as errors" OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind REQUIRED CONFIG)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOMINSIZE ${sources})
# The headers cost more than the binding itself, which has no loop that is worth optimising.
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(_core PRIVATE -O1 -Wall -Wextra -Wconversion
                                     $<$<BOOL:${BMS_STRICT}>:-Werror>)
target_compile_definitions(_core PRIVATE BMS_PROJECT_VERSION="${SKBUILD_PROJECT_VERSION}")
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
install(TARGETS _core LIBRARY DESTINATION pybms)

if(BMS_PREFIX)
  find_package(bms ${SKBUILD_PROJECT_VERSION} EXACT REQUIRED COMPONENTS io
               PATHS ${BMS_PREFIX} NO_DEFAULT_PATH)
  install(PROGRAMS ${BMS_PREFIX}/bin/bms DESTINATION ${SKBUILD_SCRIPTS_DIR})
else()
  option(BMS_CLI "" ON)
  option(BMS_MPI "Link the command to MPI, which a wheel cannot carry to another system" OFF)
  add_subdirectory(../.. library EXCLUDE_FROM_ALL)
  add_dependencies(_core bms_cli)
  install(TARGETS bms_cli DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
target_link_libraries(_core PRIVATE bms::io)
