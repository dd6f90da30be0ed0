// The fixture for commands on public catalog files, in the folder that BMS_DATA names.
#pragma once

#include <cstdlib>
#include <string>

#include "support/command.hpp"

namespace bms::testing {

/// A shell in which data/ is the folder of catalog files.
struct WithCatalog : Shell {
  WithCatalog() {
    const char* folder = std::getenv("BMS_DATA");
    REQUIRE_MESSAGE(folder != nullptr, "set BMS_DATA to the folder of catalog files");
    fs::create_directory_symlink(fs::absolute(folder), *this / "data");
  }

  const std::string strain = "data/SXS_BBH_2325/Lev3:Strain_N2.h5";
};

}  // namespace bms::testing
