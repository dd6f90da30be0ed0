// A table as NAME.csv, and gnuplot's drawing of it as NAME.png.
#pragma once

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace bms::examples {

class Figure {
 public:
  /// `columns` is the first line of the table. Failed writes throw.
  Figure(std::string name, std::string_view columns)
      : name_(std::move(name)), table_(open(".csv")) {
    table_.precision(10);
    table_ << columns << '\n';
  }

  void row(const auto& first, const auto&... rest) {
    table_ << first;
    ((table_ << ',' << rest), ...);
    table_ << '\n';
  }

  /// Says so, in the figure and on the terminal.
  void mark_as_model() {
    std::cout << "These are model data, after SXS:BBH:0004.\n";
    note_ = "set label 'model data' at screen 0.01, 0.03 textcolor rgb '#707070'\n";
  }

  /// Runs gnuplot's `commands`, in which `data` names the table, and keeps them as NAME.gp. They
  /// must be the program's own text, since gnuplot can run any other program.
  void draw(int width, int height, std::string_view commands) {
    table_.close();
    std::ofstream script = open(".gp");
    script << "set terminal pngcairo size " << width << ',' << height << " font 'DejaVu Sans,11'\n"
           << "set encoding utf8; set output '" << name_ << ".png'\n"
           << "set datafile separator comma; set datafile columnheaders\n"
           << note_ << "data = '" << name_ << ".csv'" << commands << '\n';
    script.close();

    std::string program = "gnuplot";
    std::string file = name_ + ".gp";
    const std::array<char*, 3> words{program.data(), file.data(), nullptr};
    // In an ASCII locale gnuplot warns of its own symbols. The first setting of a name holds.
    std::string locale = "LC_ALL=C.UTF-8";
    std::vector<char*> settings{locale.data()};
    for (char** setting = environ; *setting != nullptr; ++setting) settings.push_back(*setting);
    settings.push_back(nullptr);
    pid_t child = 0;
    int status = 0;
    if (posix_spawnp(&child, words[0], nullptr, nullptr, words.data(), settings.data()) != 0) {
      std::cout << "wrote " << name_ << ".csv; for its figure, install gnuplot and run it on "
                << file << '\n';
    } else if (waitpid(child, &status, 0) == child && status == 0) {
      std::cout << "wrote " << name_ << ".csv and " << name_ << ".png\n";
    } else {
      throw std::runtime_error("gnuplot failed on " + file);
    }
  }

 private:
  std::ofstream open(const char* extension) const {
    std::ofstream file(name_ + extension);
    if (!file) throw std::runtime_error("cannot write " + name_ + extension);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    return file;
  }

  std::string name_;
  std::ofstream table_;
  std::string note_;
};

/// For the handler of `main`.
inline int failure(const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}

}  // namespace bms::examples
