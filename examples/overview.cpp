// A tour of the library. Run it in a folder that holds an SXS strain named Strain_N2.h5.
#include <bms/bms.hpp>  // all but files
#include <bms/io.hpp>   // files; links bms::io

int main() {
  using namespace bms;

  // Spacetime algebra. The product of two vectors has the type "scalar + bivector".
  using basis::t, basis::x, basis::y;
  const auto turn = exp(0.25 * (y ^ x));   // 0.5 rad about z
  const auto kick = exp(-0.05 * (x ^ t));  // rapidity 0.1 along x
  const auto four_velocity = kick * t * reverse(kick);

  // BMS elements compose lazily: nothing is evaluated or truncated here.
  Modes<0> alpha(4);  // spin weight 0, l <= 4, all zero
  alpha(2, 0) = 0.1;
  const auto g = supertranslation(alpha) * rotation(turn) * lorentz_boost({0.0, 0.0, 1e-4});
  const auto k = translation(2.0, {0.1, 0.0, 0.0}) * rotation({0.0, 1.0, 0.0}, 0.3);

  // One fused pass over one grid, however long the chain.
  const Waveform<Strain> h = read<Strain>("Strain_N2.h5");
  const Waveform<Strain> seen = h | g | inverse(k);  // the same as h | (g * inverse(k))
  const std::complex<double> h22 = seen(100, 2, 2);  // time index, l, m
  const double when = seen.times()[100];

  Waveform<Psi4> mine(std::vector<double>{0, 1, 2, 3, 4, 5, 6, 7}, 8);  // times, ell_max; all zero
  mine(0, 2, 2) = 1.0;

  // Spin weight is part of the type.
  const Modes<2> shear = (eth * eth)(alpha);
  const Modes<0> laplacian = 2.0 * ethbar(eth(alpha));
  // alpha + shear;   does not compile: "cannot add fields of different spin weight"

  const bool right = std::abs(four_velocity[t] - std::cosh(0.1)) < 1e-14 &&
                     std::abs(laplacian(2, 0) + 0.6) < 1e-14 &&
                     std::abs(resample(h | g | inverse(k), {when})(0, 2, 2) - h22) < 1e-6;
  return right ? 0 : 1;
}
