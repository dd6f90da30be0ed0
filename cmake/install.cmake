include(CMakePackageConfigHelpers)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/bms)
install(TARGETS bms bms_headers EXPORT bms-targets)
if(BMS_IO)
  install(TARGETS bms_io EXPORT bms-targets)
endif()
install(DIRECTORY include/bms TYPE INCLUDE)
install(EXPORT bms-targets NAMESPACE bms:: DESTINATION ${package_directory})

configure_package_config_file(cmake/bms-config.cmake.in bms-config.cmake
                              INSTALL_DESTINATION ${package_directory})
write_basic_package_version_file(bms-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/bms-config.cmake ${PROJECT_BINARY_DIR}/bms-config-version.cmake
        DESTINATION ${package_directory})
