// How much of the difference between two resolutions of one simulation is only their frames?
//
//   align_resolutions SXS_BBH_2325/Lev2:Strain_N2.h5 SXS_BBH_2325/Lev3:Strain_N2.h5 1000 3000
//
// Without arguments it compares two model inspirals.
#include <bms/bms.hpp>
#include <bms/io.hpp>
#include <iostream>

#include "support/check.hpp"

using namespace bms;

/// A leading-order inspiral, whose phase has a relative error.
Waveform<Strain> model_inspiral(double error) {
  const auto tau = (6000 - times_of(linspace(0, 4000, 801))) / 20;
  const auto h22 = 0.4 * pow(tau, -0.25) * exp(Complex(0, 8 * (1 + error)) * pow(tau, 0.625));
  return Waveform<Strain>(
      band_limit(h22 * unit_mode<-2>(2, 2) + conj(h22) * unit_mode<-2>(2, -2), 4));
}

/// Returns the last residual.
double compare(const Waveform<Strain>& coarse, const Waveform<Strain>& fine, TimeRange window) {
  double residual = 0;
  for (const auto& [name, subgroup] : {std::pair{"time and phase", Subgroup::time_and_phase},
                                       {"Poincare", Subgroup::poincare},
                                       {"BMS up to l = 4", Subgroup::bms}}) {
    const Alignment found = find_alignment(coarse, fine, window, {.subgroup = subgroup});
    std::cout << name << ": residual " << found.residual << " after " << found.iterations
              << " iterations\n";
    residual = found.residual;
  }
  return residual;
}

int main(int argc, char** argv) try {
  if (argc == 5) {
    compare(read<Strain>(argv[1]), read<Strain>(argv[2]), {std::stod(argv[3]), std::stod(argv[4])});
  } else if (argc == 1) {
    Modes<0> alpha(2);
    alpha(2, 0) = 1e-3;
    const auto gauge = supertranslation(alpha) * translation(3, {0.1, 0, 0}) *
                       lorentz_boost({0, 2e-5, 0}) * rotation({0, 0, 1}, 0.4);
    const double left = compare(model_inspiral(1e-5) | gauge, model_inspiral(0), {1000, 3000});
    // The phase's error changes by 7e-4 across the window, and no frame can do worse than that.
    examples::check("the aligned strain", left, 7e-4);
  } else {
    std::cerr << "usage: align_resolutions [COARSE FINE T1 T2]\n";
    return 2;
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
