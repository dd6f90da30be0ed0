#include <doctest/doctest.h>

#include <algorithm>

#include "bms/group.hpp"
#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/fields.hpp"

using namespace bms;

namespace {

/// The same numbers, with time reversed.
template <int S>
TimeSeries<S> reversed(const TimeSeries<S>& f) {
  std::vector<double> times(f.times().rbegin(), f.times().rend());
  for (double& time : times) time = -time;
  TimeSeries<S> result(times, f.ell_max());
  for (std::size_t i = 0; i < f.size(); ++i) {
    std::ranges::copy(f.row(i), result.row(f.size() - 1 - i).begin());
  }
  return result;
}

}  // namespace

TEST_CASE("on past null infinity a mass at rest has its closed forms in other frames") {
  const std::vector<double> times = linspace(-5, 5, 21);
  const auto zero = [&]<int N>(Psi<N>) { return Waveform<Past<Psi<N>>>(times, 12); };
  const Bundle mass(zero(Psi0{}), zero(Psi1{}), Waveform<Past<Psi2>>(zero(Psi2{}) - 2),
                    zero(Psi3{}), zero(Psi4{}));

  const Eigen::Vector3d dx(0.3, -0.1, 0.2);
  const auto moved = evaluate(mass | translation(0.0, dx));
  const auto slope = ethbar(n_dot(dx));
  CHECK(norm(get<Past<Psi3>>(moved).front() + 6 * slope) < 1e-12);
  CHECK(norm(get<Past<Psi4>>(moved).front() + 12 * slope * slope) < 1e-12);

  // The observer runs into the radiation that comes from +z, which aberration leaves in place.
  const double k = std::sqrt(1 - 0.01) / (1 + 0.1);
  for (const BmsElement& g :
       {BmsElement(lorentz_boost({0, 0, 0.1})), BmsElement(lorentz(boost_rotor({0, 0, 0.1})))}) {
    CHECK(std::abs(evaluate(get<Past<Psi2>>(mass | g).front(), 0.0, 0.0) + 2 / (k * k * k)) < 1e-9);
  }
}

TEST_CASE("an incoming tone gains the phase of its advanced time") {
  const auto tone = exp(Complex(0, -0.3) * times_of(linspace(0, 20, 201)));
  const Waveform<Past<Psi0>> psi0(band_limit(tone * unit_mode<2>(2, -2), 8));

  const auto g = translation(0.5, {0.0, 0.0, 0.2});
  const Series<Complex> seen = evaluate(psi0 | g, 0.0, 0.0);  // The phase gains -0.3 (0.5 + 0.2).

  const Complex expected = std::polar(1.0, -0.3 * 0.7) * value_at(evaluate(psi0, 0.0, 0.0), 9);
  CHECK(std::abs(value_at(seen, 9) - expected) < 1e-9);
  CHECK(std::abs(values_along(psi0 | g, 1.0, {.times = std::vector{9.0}}).values[0] - expected) <
        1e-9);
  CHECK_THROWS_AS(evaluate(Bundle(psi0, Waveform<Psi4>(psi0.times(), 2)) | g), InvalidArgument);
}

TEST_CASE("the past's strain is the future's, with time reversed") {
  const auto f = testing::oscillating(testing::random_field<-2>(3, 2), linspace(-9, 9, 91));
  const Modes<0> alpha = 0.1 * real(testing::random_field<0>(3, 7));
  const Eigen::Vector3d w(0.01, 0.02, -0.01);
  const auto turn = rotation({1, 2, 3}, 0.4);
  const Modes<0> opposite = alpha | point_reflection();
  const auto past =
      transform(Waveform<Past<Strain>>(f), supertranslation(opposite) * lorentz_boost(w) * turn);
  const auto future =
      transform(Waveform<Strain>(reversed(f)), supertranslation(-alpha) * lorentz_boost(-w) * turn);
  CHECK(norm(value_at(past.data, 2) - value_at(future.data, -2)) < 1e-9);
}
