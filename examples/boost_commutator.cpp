// Boosts and supertranslations do not commute. Going round the loop
//   boost, supertranslate, boost back, supertranslate back
// leaves a pure supertranslation, which has spread to other l. For a slow boost it is the bracket
// of the two generators; this prints how far that holds.
#include <bms/group.hpp>
#include <cmath>
#include <cstdio>

#include "support/check.hpp"

int main() {
  using namespace bms;

  Modes<0> alpha(2);
  alpha(2, 0) = 1.0;

  std::printf("%8s %11s %11s %11s %11s %13s %13s\n", "speed", "(1,0)", "(2,0)", "(3,0)", "(4,0)",
              "beyond l = 4", "from bracket");
  for (const double speed : {1e-4, 1e-3, 1e-2, 0.1, 0.5, 0.9}) {
    const auto loop = commutator(lorentz_boost({0.0, 0.0, speed}), supertranslation(alpha));
    const auto [left_over, beyond] = total_supertranslation(loop, 4);

    const BmsGenerator kick{.boost = {0.0, 0.0, std::atanh(speed)}};
    const BmsGenerator first_order = bracket(kick, {.supertranslation = alpha});

    std::printf("%8g", speed);
    for (int ell = 1; ell <= 4; ++ell) std::printf(" %11.3e", left_over(ell, 0).real());
    const double gap = distance(loop, exp(first_order));
    std::printf(" %13.1e %13.1e\n", beyond, gap);
    if (speed < 0.2) examples::check("the bracket, to second order", gap, 3 * speed * speed);
  }
}
