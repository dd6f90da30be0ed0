// Times an alignment and two field expressions on the strains of SXS:BBH:2325. It uses only what
// release 0.1 has, so that compare.sh can build it against that too.
//
// Usage: strain FOLDER [CASE]. Prints the name, seconds, checksum and its tolerance for each case.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

#include "bms/bms.hpp"
#include "bms/frames.hpp"
#include "bms/io.hpp"

namespace {

using namespace bms;

/// Each number has its own weight, so that none can change places with another.
struct Checksum {
  double sum = 0;
  double count = 0;
  void add(double number) { sum += (2 + std::sin(++count)) * number; }
};

double checksum_of(const Alignment& found) { return found.residual; }

double checksum_of(const Waveform<Strain>& h) {
  Checksum checksum;
  for (const Complex mode : h.data()) {
    checksum.add(mode.real());
    checksum.add(mode.imag());
  }
  return checksum.sum;
}

double checksum_of(const auto& vectors) {
  Checksum checksum;
  for (const Eigen::Vector3d& vector : vectors) {
    for (const double component : vector) checksum.add(component);
  }
  return checksum.sum;
}

/// The median, after one run that gives the checksum.
void time_case(const char* name, std::size_t runs, double tolerance, const auto& work) {
  const double checksum = checksum_of(work());
  std::vector<double> seconds(runs);
  for (double& each : seconds) {
    const auto start = std::chrono::steady_clock::now();
    work();
    each = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  std::ranges::sort(seconds);
  std::printf("%s %.4g %.17g %g\n", name, seconds[runs / 2], checksum, tolerance);
}

}  // namespace

int main(int count, char** arguments) try {
  if (count < 2) throw std::invalid_argument("usage: strain FOLDER [CASE]");
  const std::string folder = arguments[1];
  const auto coarse = read<Strain>(folder + "/Lev2:Strain_N2.h5");
  const auto fine = read<Strain>(folder + "/Lev3:Strain_N2.h5");
  const auto run = [&](const char* name, std::size_t runs, double tolerance, const auto& work) {
    if (count == 2 || arguments[2] == std::string(name)) time_case(name, runs, tolerance, work);
  };
  // An alignment stops within 1e-6 of the least squared residual.
  run("alignment", 3, 5e-7, [&] { return find_alignment(coarse, fine, {1000, 9500}); });
  run("null_memory", 11, 1e-12, [&] { return null_memory(fine); });
  run("angular_momentum_flux", 11, 1e-12, [&] { return angular_momentum_flux(fine); });
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
