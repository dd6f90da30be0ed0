// Where the power of a single mode of psi4 goes under a translation, a boost and a
// supertranslation: section V of arXiv:1509.00862.
#include <bms/bms.hpp>
#include <string>
#include <vector>

#include "support/check.hpp"
#include "support/figure.hpp"

namespace {

using namespace bms;

/// The modes at u' = 0 of psi4 = exp(0.3 i u) in the mode (ell, 2), as the observer g sees it.
Waveform<Psi4> mixed(int ell, const BmsElement& g) {
  const auto tone = exp(Complex(0, 0.3) * times_of(linspace(-2, 2, 81)));
  const Waveform<Psi4> wave(band_limit(tone * unit_mode<-2>(ell, 2), 8));
  return transform(wave | g, {.tolerance = 1e-13, .times = std::vector{0.0}}).data;
}

void study(const std::string& name, const BmsElement& left, const BmsElement& right,
           const std::string& titles) {
  const std::vector seen{mixed(2, left), mixed(2, right), mixed(4, left), mixed(4, right)};
  examples::Figure figure("mixing_" + name,
                          "l,m,left_from_22,right_from_22,left_from_42,right_from_42");
  for (int ell = 2; ell <= 8; ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      figure.row(ell, m, abs(seen[0](0, ell, m)), abs(seen[1](0, ell, m)), abs(seen[2](0, ell, m)),
                 abs(seen[3](0, ell, m)));
    }
  }
  figure.draw(1000, 640, "\narray titles[2] = [" + titles + "]" + R"(
    set multiplot layout 2,2; unset key; set logscale y; set format y "10^{%T}"; set grid ytics
    set xrange [1.5:8.5]; set yrange [1e-12:3]; set ytics 1e-12, 100; set ylabel "amplitude"
    set xlabel "l, with m from -l to l in each group"; set mytics 2
    do for [k = 0:3] {
      set title sprintf("(%d,2) under %s", k < 2 ? 2 : 4, titles[k % 2 + 1])
      plot data using ($1 + $2 / 19):(column(k + 3)):(int($1) % 2 ? 0xd55e00 : 0x0072b2) \
        with impulses linewidth 2 linecolor rgb variable
    })");
}

}  // namespace

int main() {
  // To first order, a translation dz gives (3, 2) the amplitude 0.3 dz <3, 2| cos(theta) |2, 2>.
  const double coupling = abs(mixed(2, translation(0, {0, 0, 0.1}))(0, 3, 2));
  examples::check("the coupling to (3, 2)", coupling - 0.03 * std::sqrt(5.0 / 63), 1e-5);

  // A translation by dx has alpha = -dx.n.
  study("translation", translation(0, {-0.1, 0, 0}), translation(0, {0, 0, -0.1}),
        "'α = 0.1 sin θ cos φ', 'α = 0.1 cos θ'");
  study("boost", lorentz_boost({0.01, 0, 0}), lorentz_boost({0, 0, 0.01}),
        "'a boost of 0.01 along x', 'a boost of 0.01 along z'");

  Modes<0> axial(2);
  Modes<0> sectoral(2);
  set_real_mode(axial, 2, 0, 0.1);
  set_real_mode(sectoral, 2, 2, 0.1);
  study("supertranslation", supertranslation(axial), supertranslation(sectoral),
        "'α = 0.1 Y_{2,0}', 'α = 0.1 (Y_{2,2} + Y_{2,-2})'");
}
