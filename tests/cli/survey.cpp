#include <sstream>
#include <vector>

#include "support/command.hpp"
#include "support/simulations.hpp"

using namespace bms;
using namespace bms::testing;

namespace {

std::vector<std::string> pieces_of(const std::string& text, char separator) {
  std::vector<std::string> pieces;
  std::istringstream stream(text);
  for (std::string piece; std::getline(stream, piece, separator);) pieces.push_back(piece);
  return pieces;
}

/// Three good simulations, with 1, 2 and 3 times the drift, and two bad ones between them.
void put_catalog(const Shell& shell) {
  put_simulation(shell / "catalog/a/Lev1/", short_binary(1));
  put_bytes(shell / "catalog/a/Lev1/metadata.json", R"({"common_horizon_time": 200})");
  put_bytes(shell / "catalog/a/common-metadata.txt", "simulation-name = a\n");
  put_bytes(shell / "catalog/b/Horizons.h5", "damaged");
  put_simulation(shell / "catalog/c/Lev2:", short_binary(2), Format::rpdmb);
  put_bytes(shell / "catalog/c/Lev3:metadata.json", R"({"reference_time": 20})");
  put_simulation(shell / "catalog/d/", short_binary(3));
  fs::rename(shell / "catalog/d/Strain_N2.h5", shell / "catalog/d/waveform.h5");
  fs::create_directory_symlink("..", shell / "catalog/d/loop");
}

}  // namespace

TEST_CASE("a survey has a row for each simulation, and a bad one costs only its own") {
  const Shell shell;
  put_catalog(shell);
  const Outcome outcome = shell.run("bms survey catalog");
  CHECK(outcome.status == 1);
  CHECK(outcome.err == Mentions("5 found, 2 failed"));
  const auto lines = pieces_of(outcome.out, '\n');
  REQUIRE(lines.size() == 6);
  CHECK(lines[2] == Mentions("\"b\",,,,,,,,,,,,,,,\"catalog/b/Horizons.h5"));
  CHECK(lines[4] == Mentions("Lev3:Horizons.h5: is missing"));

  const auto columns = pieces_of(lines[0], ',');
  const auto cell = [&](std::size_t line, const std::string& column) {
    const auto index = std::ranges::find(columns, column) - columns.begin();
    return std::stod(pieces_of(lines[line], ',').at(detail::to_size(index)));
  };
  CHECK(lines[1].starts_with("\"a/Lev1\","));
  CHECK(cell(1, "translation_z") == doctest::Approx(-0.04).epsilon(1e-12));
  CHECK(cell(1, "displacement_at_start") == doctest::Approx(0.05).epsilon(1e-12));
  CHECK(cell(1, "displacement_at_merger") == doctest::Approx(0.13).epsilon(1e-12));
  CHECK(lines[3].starts_with("\"c/Lev2:\","));
  CHECK(cell(3, "boost_y") == doctest::Approx(12e-4).epsilon(1e-12));
  CHECK(cell(5, "merger_time") == short_binary().horizons().c.value().times.front());

  CHECK(shell.succeeds("bms survey catalog/a/Lev1").out == Mentions("\n\".\",0.0"));
}

TEST_CASE("a rerun of a survey skips finished work, and does the rest") {
  const Shell shell;
  put_catalog(shell);
  const std::string command = "bms survey catalog --table drift.csv --output catalog/out";
  CHECK(shell.run(command).err == Mentions("3 recentred, 0 already done, 2 failed"));
  const std::string table = bytes_of(shell / "drift.csv");
  CHECK(miss_of_centered(shell / "catalog/out/a/Lev1/Strain_N2.h5", short_binary(1)) < 1e-9);
  CHECK(miss_of_centered(shell / "catalog/out/d/waveform.h5", short_binary(3)) < 1e-9);

  // What a kill between a sidecar and its waveform leaves.
  fs::remove(shell / "catalog/out/c/Lev2:Strain_N2.h5");
  const auto written = fs::last_write_time(shell / "catalog/out/d/waveform.h5");
  CHECK(shell.run(command).err == Mentions("1 recentred, 2 already done, 2 failed"));
  CHECK(miss_of_centered(shell / "catalog/out/c/Lev2:Strain_N2.h5", short_binary(2)) < 1e-9);
  CHECK((fs::last_write_time(shell / "catalog/out/d/waveform.h5") == written));
  CHECK(bytes_of(shell / "drift.csv") == table);

  write_horizons(shell / "catalog/d/Horizons.h5", short_binary(4).horizons(), {.overwrite = true});
  CHECK(shell.run(command).err == Mentions("waveform.h5: exists, but without this correction"));
  CHECK(shell.run(command + " --force").err == Mentions("3 recentred"));
}

TEST_CASE("a survey whose writes fail, or that is killed, leaves no partial file") {
  const Shell shell;
  put_simulation(shell / "catalog/a/", short_binary());
  const std::string command = "bms survey catalog --table drift.csv --output out";
  CHECK(shell.run("ulimit -f 8; " + command).status == 1);
  CHECK(bytes_of(shell / "drift.csv") == Mentions("cannot be written"));
  CHECK(fs::is_empty(shell / "out/a"));
  fs::remove(shell / "drift.csv");

  // Whatever the moment of the kill, a rerun must find only whole files.
  shell.succeeds("for copy in b c d; do cp -r catalog/a catalog/$copy; done");
  shell.run(
      command +
      " & while kill -0 $! && [ ! -e out/a/Strain_N2.h5 ]; do sleep 0.01; done; kill -9 $!; wait");
  CHECK((!fs::exists(shell / "drift.csv") ||
         pieces_of(bytes_of(shell / "drift.csv"), '\n').size() == 5));
  CHECK(shell.succeeds(command).err != Mentions("4 recentred"));
  for (const char* copy : {"a", "b", "c", "d"}) {
    CHECK(miss_of_centered(shell / "out" / copy / "Strain_N2.h5", short_binary()) < 1e-9);
  }
}

TEST_CASE("names in a survey stay text, and cannot become formulas") {
  const Shell shell;
  const Horizons horizons = short_binary().horizons();
  for (const std::string name : {"=1+1", "-2", "+3", "@x", " =4", "a,\"b\"", "two\nlines"}) {
    fs::create_directories(shell / "catalog" / name);
    write_horizons(shell / "catalog" / name / "Horizons.h5", horizons);
  }
  shell.succeeds("bms survey catalog --table drift.csv && bms survey catalog --table drift.csv");
  const std::string table = bytes_of(shell / "drift.csv");
  for (const std::string cell : {R"("'=1+1")", R"("'-2")", R"("'+3")", R"("'@x")", R"("' =4")",
                                 R"("a,""b""")", R"("two\x0alines")"}) {
    CHECK(table == Mentions('\n' + cell + ",0.0"));
  }
}

TEST_CASE("a survey replaces no input, no other table and no foreign file") {
  const Shell shell;
  put_simulation(shell / "catalog/", short_binary());
  put_simulation(shell / "catalog/b/", short_binary(2));
  put_bytes(shell / "empty/notes.csv", "notes");
  shell.succeeds("bms survey catalog --table all.csv");
  shell.refuses("bms survey catalog/b --table all.csv", "already exists");
  shell.refuses("bms survey catalog --table empty/notes.csv", "already exists");
  shell.refuses_usage("bms survey catalog --table catalog/Horizons.h5 --force", ".csv");
  shell.refuses_usage("bms survey catalog --output catalog/. --force", "another folder");
  shell.refuses("bms survey empty", "has no Horizons.h5");
  shell.refuses("bms survey absent", "cannot be listed");

  const std::string before = bytes_of(shell / "catalog/b/Strain_N2.h5");
  CHECK(shell.run("bms survey catalog --output catalog/b --force").out ==
        Mentions("never replaced"));
  CHECK((bytes_of(shell / "catalog/b/Strain_N2.h5") == before));
}

#ifdef BMS_MPIEXEC
TEST_CASE("one rank and three give the table and the waveforms of a plain run") {
  const Shell shell;
  put_catalog(shell);
  // Open MPI's settings for any user, on few cores, and on this machine alone. It never frees some
  // of its memory.
  const std::string launcher =
      "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "
      "OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader "
      "OMPI_MCA_oob_tcp_if_include=lo ASAN_OPTIONS=detect_leaks=0 timeout 120 " +
      shell_word(BMS_MPIEXEC);
  const std::string table = shell.run("bms survey catalog --output plain").out;
  for (const std::string ranks : {"1", "3"}) {
    const Outcome outcome =
        shell.run(detail::text(launcher, " -n ", ranks, " bms survey catalog --output ", ranks));
    INFO(outcome.err);
    CHECK(outcome.status == 1);
    CHECK(outcome.out == table);
    CHECK(outcome.err == Mentions("3 recentred"));
    CHECK(mode_difference(read<Strain>(shell / ranks / "d/waveform.h5"),
                          read<Strain>(shell / "plain/d/waveform.h5")) == 0);
  }
  shell.succeeds(launcher + " -n 3 bms survey catalog/a");
  const Outcome refused = shell.run(launcher + " -n 3 bms survey absent");
  CHECK(refused.status == 1);
  CHECK(refused.err == Mentions("cannot be listed"));
}
#endif
