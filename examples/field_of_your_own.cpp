// A field of your own: the potential C of a vacuum's shear, sigma = eth^2 C.
// The study: which supertranslation removes the shear that a moving observer sees?
#include <bms/bms.hpp>
#include <cstdio>

using namespace bms;

struct ShearPotential {
  static constexpr int spin_weight = 0;
  static constexpr std::string_view name = "shear_potential";
};

auto law(ShearPotential) {
  using namespace symbols;
  return k * (old<ShearPotential> - alpha);
}

int main() {
  Modes<0> memory(2);
  memory(2, 0) = 0.1;
  Waveform<ShearPotential> potential({-3, -2, -1, 0, 1, 2, 3}, 2);
  potential += memory;
  const Waveform<Shear> sigma(eth(eth(potential)));

  Modes<0> beta(3);
  set_real_mode(beta, 3, 1, {0.02, 0.01});
  const auto g = lorentz_boost({0.0, 0.0, 0.1}) * supertranslation(beta);
  const TransformOptions options{.ell_max = 14, .times = std::vector{0.0}};
  const Modes<0> seen = transform(potential, g, options).data.slice(0);

  const double mismatch = norm(eth(eth(seen)) - transform(sigma, g, options).data.slice(0));
  const double left =
      norm(transform(sigma, g * supertranslation(real(seen)), options).data.slice(0));
  std::printf("C'(2, 0) = %.6f, C'(3, 0) = %.6f\n", seen(2, 0).real(), seen(3, 0).real());
  std::printf("mismatch %.0e, shear left %.0e\n", mismatch, left);
  return mismatch < 1e-10 && left < 1e-10 ? 0 : 1;
}
