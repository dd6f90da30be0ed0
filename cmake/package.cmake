# `cpack` in the build folder makes a Debian package of what `cmake --install` installs.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The bms project")
set(CPACK_PACKAGE_DESCRIPTION
    "A C++20 library and a command that transform waveforms and Bondi data on null
infinity by supertranslations, rotations and boosts.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)

# dpkg-shlibdeps finds what the command needs. The libraries are static, so a program that uses
# them needs the development packages as well.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libboost-dev (>= 1.74), libeigen3-dev (>= 3.4), libxtensor-dev, libhwy-dev (>= 1.0)")
if(BMS_IO)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libhdf5-dev, zlib1g-dev")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++ (>= 4:12), cmake")

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "^${PROJECT_SOURCE_DIR}/build/")
include(CPack)
