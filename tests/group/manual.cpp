// The code shown in docs/group.md.
#include <doctest/doctest.h>

#include <cmath>

#include "bms/group.hpp"

using namespace bms;

TEST_CASE("the manual's chain acts on a point, and converts with a small error") {
  Modes<0> alpha(4);
  set_real_mode(alpha, 2, 1, {0.1, -0.05});  // also sets (2, -1)
  const auto g = supertranslation(alpha) * lorentz_boost({0.0, 0.0, 0.1});
  const auto k = translation(2.0, {0.1, 0.0, 0.0}) * rotation({0.0, 1.0, 0.0}, 0.3);

  const BmsElement step = inverse(g) * k;  // from the frame g to the frame k
  const ScriPoint seen = to_new_frame(step, {100.0, {0.0, 0.0, 1.0}});
  const auto [parameters, error] = to_parameters(step, 12);

  CHECK(std::abs(to_new_frame(k, to_old_frame(g, {100.0, {0, 0, 1}})).u - seen.u) < 1e-12);
  CHECK(error < 1e-13);
  CHECK(approximately_equal(g * to_element(parameters), k));
}

TEST_CASE("the manual's loop walks to its target") {
  const BmsElement target = rotation({1, 0, 0}, 0.2) * translation(3.0, {0, 1, 0});

  BmsElement g;
  while (distance(g, target) > 1e-9) {
    const BmsGenerator the_way = log(inverse(g) * target, 1).value;
    g *= exp(0.9 * the_way);
  }

  // Each pass leaves a tenth of the way.
  CHECK(g.factors().size() == 20);
}
