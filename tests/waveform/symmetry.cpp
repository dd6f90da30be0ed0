#include "bms/waveform/symmetry.hpp"

#include <doctest/doctest.h>

#include <complex>
#include <vector>

#include "support/warnings.hpp"

namespace bms::testing {
namespace {

TEST_CASE("filling by symmetry gives each empty mode (-1)^l times its partner's conjugate") {
  using Mode = std::complex<double>;
  Waveform<Strain> h(std::vector{0.0, 1.0}, 3);
  h(1, 2, 2) = Mode(1, 2);
  h(0, 3, -1) = Mode(3, 4);
  h(0, 3, 0) = Mode(0, 5);
  CaughtWarnings warnings;
  const Waveform<Strain> full = fill_by_symmetry(h);
  CHECK(full(1, 2, -2) == Mode(1, -2));
  CHECK(full(0, 3, 1) == Mode(-3, 4));
  CHECK(full(0, 3, 0) == Mode(0, 5));
  CHECK(full(0, 2, 1) == 0.0);
  CHECK(warnings.take().empty());
  CHECK(fill_by_symmetry(full).metadata() == full.metadata());

  h(1, 2, -2) = Mode(7, 0);
  CHECK(fill_by_symmetry(AnyWaveform(h))(1, 2, -2) == Mode(7, 0));
  CHECK(warnings.take().find("break it") != std::string::npos);
}

}  // namespace
}  // namespace bms::testing
