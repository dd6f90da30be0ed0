// A chain of changes of frame is exact, however fast the boosts. Reducing it to the paper's three
// parameters is not, since a boosted supertranslation has modes at every l. This prints both
// errors.
#include <bms/group.hpp>
#include <cmath>
#include <cstdio>
#include <iostream>

#include "support/check.hpp"

int main() {
  using namespace bms;

  Modes<0> alpha(4);
  set_real_mode(alpha, 2, 1, {0.1, -0.05});
  set_real_mode(alpha, 4, 3, {0.0, 0.08});

  const auto g = supertranslation(alpha) * lorentz_boost({0.5, 0.0, 0.0}) *
                 translation(2.0, {0.0, 0.3, 0.0}) * rotation({0.0, 1.0, 1.0}, 0.7) *
                 supertranslation(alpha) * lorentz_boost({0.0, 0.0, -0.4});
  std::cout << "g = " << g << "\n\n";

  const ScriPoint start{10.0, {0.6, 0.0, 0.8}};
  const ScriPoint there = to_old_frame(g, start);
  const ScriPoint back = to_old_frame(inverse(g), there);
  std::printf("u' = %g is u = %.6f, and comes back with an error of %.1e\n\n", start.u, there.u,
              std::abs(back.u - start.u));
  examples::check("u, there and back", back.u - start.u, 1e-12);

  std::printf("%8s %16s %16s\n", "ell_max", "reported error", "error in that u");
  for (const int ell_max : {4, 8, 16, 32}) {
    const auto [parameters, error] = to_parameters(g, ell_max);
    const ScriPoint nearly = to_old_frame(to_element(parameters), start);
    std::printf("%8d %16.1e %16.1e\n", ell_max, error, std::abs(nearly.u - there.u));
    examples::check("u, beside the reported error", nearly.u - there.u, 10 * error + 1e-12);
  }
}
