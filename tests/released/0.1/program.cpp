// A program written against release 0.1.
//
//   check FOLDER                      checks the library, and the stored files in FOLDER
//   write FOLDER                      writes those files: only release 0.1 itself may do that
//   inputs FOLDER                     writes the inputs of commands.sh
//   mode FILE FIELD TIME L M RE IM    checks one mode of a file, to 1e-6
#include <string>
#include <vector>

#include "released/0.1/library.hpp"

int main(int argc, char** argv) try {
  using namespace released;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const Path path = words.at(1);
  if (words[0] == "check") {
    check_files(path);
    check_algebra();
    check_sphere();
    check_group();
    check_waveforms();
    check_charges();
    check_frames();
  } else if (words[0] == "write") {
    write_files(path);
  } else if (words[0] == "inputs") {
    write(path / "tone.h5", tone());
    write(path / "chirp.h5", chirp());
    write(path / "zero.h5", Waveform<Strain>(evenly(0, 1, 21), 2));
    write(path / "kerr.h5", kerr(evenly(-40, 4, 21), 2.0, {0.0, 0.0, 1.0}, 4));
    write_horizons(path / "Horizons.h5", binary(evenly(0, 2, 101)));
  } else {
    const AnyWaveform f = read_waveform(path, {.field = field_named(words.at(2)), .warn = {}});
    const AnyWaveform then = resample(f, {std::stod(words.at(3))});
    near(then(0, std::stoi(words.at(4)), std::stoi(words.at(5))),
         {std::stod(words.at(6)), std::stod(words.at(7))}, 1e-6);
  }
  return failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
