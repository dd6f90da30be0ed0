# A user's project, which scripts/check-install copies out of the checkout and builds.
cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES CXX)

if(BMS_URL)
  include(FetchContent)
  FetchContent_Declare(bms GIT_REPOSITORY ${BMS_URL} GIT_TAG main)
  FetchContent_MakeAvailable(bms)
else()
  # The first release, which every later one must stand in for.
  find_package(bms 0.1 REQUIRED COMPONENTS io)
endif()

add_executable(main_job main_job.cpp)
target_link_libraries(main_job PRIVATE bms::bms)

if(TARGET bms::io)
  target_link_libraries(main_job PRIVATE bms::io)
  target_compile_definitions(main_job PRIVATE WITH_FILES)

  add_executable(overview overview.cpp)
  target_link_libraries(overview PRIVATE bms::io)
endif()
