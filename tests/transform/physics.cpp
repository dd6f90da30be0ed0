#include <doctest/doctest.h>

#include <numbers>

#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/random_modes.hpp"
#include "support/tones.hpp"

using namespace bms;
using testing::largest_gap;

namespace {

BmsElement general_element(double size) {
  Modes<0> alpha(3);
  set_real_mode(alpha, 0, 0, size);
  set_real_mode(alpha, 2, 2, Complex(0.3, -0.2) * size);
  set_real_mode(alpha, 3, 1, Complex(0.1, 0.2) * size);
  return supertranslation(alpha) * lorentz_boost({0.03 * size, -0.02 * size, 0.01 * size}) *
         rotation({1.0, -2.0, 0.5}, 0.8);
}

template <Field F>
Waveform<F> relabelled(testing::Tones tones, const std::vector<double>& times) {
  tones.field = field_info<F>();
  return Waveform<F>(tones.sampled(times));
}

}  // namespace

TEST_CASE("zero strain under alpha = 0.1 Y20 has h20 = -0.1 sqrt(24), and nothing else") {
  Modes<0> alpha(2);
  alpha(2, 0) = 0.1;
  const Waveform<Strain> seen =
      Waveform<Strain>(testing::even_times(0, 10, 1), 4) | supertranslation(alpha);
  Waveform<Strain> expected(seen.times(), 4);
  expected.mode(2, 0) = -0.1 * std::sqrt(24.0);
  CHECK(seen.times() == testing::even_times(1, 9, 1));
  CHECK(largest_gap(seen.data(), expected.data()) < 1e-14);
}

TEST_CASE("a strain with memory keeps its offset, with no ringing at the ends") {
  Waveform<Strain> h(testing::uneven_times(-100, 100, 0.2), 2);
  for (std::size_t i = 0; i < h.size(); ++i) h(i, 2, 0) = 1 + std::tanh(h.times()[i] / 4);
  const Waveform<Strain> seen = h | translation(0.3, {1.0, -2.0, 0.5});
  for (std::size_t i = 0; i < 50; ++i) {
    CHECK(largest_gap(seen.row(i), h.row(0)) < 1e-13);
    CHECK(largest_gap(seen.row(seen.size() - 1 - i), h.row(h.size() - 1)) < 1e-13);
  }
}

TEST_CASE("h = 2 conj(sigma), news = dh/du and psi4 = -(d2h/du2)/2 commute with transforming") {
  const std::vector<double> times = testing::even_times(-12, 12, 0.05);
  const testing::Tones tones = testing::reference_tones(field_info<Strain>(), 0, 4, 2);
  const auto h = relabelled<Strain>(tones, times);
  const Waveform<Shear> sigma(0.5 * conj(h));
  const auto news = relabelled<News>(tones.derivative(), times);
  const Waveform<Psi4> psi4(-0.5 * relabelled<Psi4>(tones.derivative().derivative(), times));

  const auto seen = transform(Bundle(h, sigma, news, psi4), general_element(1),
                              {.tolerance = 1e-12, .spline_degree = 7})
                        .data;
  const TimeSeries<-2> from_shear = 2.0 * conj(get<Shear>(seen));
  const TimeSeries<-2> from_strain = dot(get<Strain>(seen));
  const TimeSeries<-2> from_news = -0.5 * dot(get<News>(seen));
  CHECK(largest_gap(from_shear.data(), get<Strain>(seen).data()) < 1e-12);
  CHECK(largest_gap(from_strain.data(), get<News>(seen).data()) < 1e-9);
  CHECK(largest_gap(from_news.data(), get<Psi4>(seen).data()) < 1e-9);
}

TEST_CASE("Schwarzschild, translated and boosted, matches its closed form") {
  const double mass = 1.5;
  const Eigen::Vector3d dx(1.0, -0.5, 2.0);
  const Eigen::Vector3d v(0.05, 0.1, -0.02);
  const std::vector<double> times = testing::even_times(-10, 10, 1);
  Waveform<Psi2> psi2(times, 2);
  psi2.mode(0, 0) = -mass * std::sqrt(4 * std::numbers::pi);
  const Bundle data(Waveform<Psi0>(times, 2), Waveform<Psi1>(times, 2), psi2,
                    Waveform<Psi3>(times, 2), Waveform<Psi4>(times, 2));
  const auto moved = data | translation(0.0, dx) | lorentz_boost(v);
  const auto seen = transform<Psi0, Psi1, Psi2>(moved, {.ell_max = 16}).data;

  // On the new sphere u' = k u + f, where k = gamma (1 + v.n) and f = gamma dx.v + a.n.
  const double gamma = 1 / std::sqrt(1 - v.squaredNorm());
  const Eigen::Vector3d a = dx + (gamma - 1) * dx.dot(v) / v.squaredNorm() * v;
  for (const double theta : {0.0, 0.7, 2.5}) {
    const SpatialRotor point = spherical_rotor(theta, 3 * theta);
    const Eigen::Vector3d n = direction(point);
    const auto eth_of = [&](const Eigen::Vector3d& b) {
      return -Complex(b.dot(rotate(point, {1, 0, 0})), b.dot(rotate(point, {0, 1, 0}))) /
             std::numbers::sqrt2;
    };
    const Signal along = values_along<Psi0>(moved, point, {.times = seen.times()});
    for (std::size_t i = 0; i < seen.times().size(); ++i) {
      const double k = gamma * (1 + v.dot(n));
      const double u = (seen.times()[i] - gamma * dx.dot(v) - a.dot(n)) / k;
      const Complex x = u * gamma * eth_of(v) + eth_of(a);
      const double aspect = -mass / std::pow(k, 3);
      CHECK(std::abs(Harmonics(0, 16).sum(get<Psi2>(seen).row(i), point) - aspect) < 1e-11);
      CHECK(std::abs(Harmonics(1, 16).sum(get<Psi1>(seen).row(i), point) + 3.0 * x * aspect) <
            1e-11);
      CHECK(std::abs(Harmonics(2, 16).sum(get<Psi0>(seen).row(i), point) - 6.0 * x * x * aspect) <
            1e-10);
      CHECK(std::abs(along.values[i] - 6.0 * x * x * aspect) < 1e-12);
    }
  }
}

TEST_CASE("two evaluated steps converge to the fused chain as the intermediate ell_max grows") {
  const auto h = relabelled<Strain>(testing::reference_tones(field_info<Strain>()),
                                    testing::even_times(-15, 15, 0.1));
  const BmsElement g = general_element(1.5);
  const BmsElement k = lorentz_boost({0.0, 0.05, 0.02}) * inverse(general_element(0.7));
  const std::vector<double> times = testing::even_times(-4, 4, 1);
  const Waveform<Strain> fused = transform(h | g | k, {.times = times}).data;
  double previous = 1;
  for (const int ell_max : {4, 6, 8, 12}) {
    const Waveform<Strain> middle = transform(h, g, {.ell_max = ell_max}).data;
    const double gap =
        largest_gap(transform(middle, k, {.ell_max = 4, .times = times}).data.data(), fused.data());
    CHECK(gap < previous / 20);
    previous = gap;
  }
  CHECK(previous < 1e-10);
}

TEST_CASE("an element and its inverse change nothing, not even fields that are zero") {
  const std::vector<double> times = testing::uneven_times(-5, 5, 0.25);
  const auto psi4 = relabelled<Psi4>(testing::reference_tones(field_info<Psi4>()), times);
  const Bundle data(Waveform<Psi3>(times, 4), psi4, Waveform<Shear>(times, 4));
  const BmsElement g = general_element(5);
  const auto [seen, report] = transform(data | g | inverse(g));
  REQUIRE(seen.times().size() == times.size());
  CHECK(largest_gap(get<Psi4>(seen).data(), psi4.data()) < 1e-13);
  CHECK(largest_gap(get<Psi3>(seen).data(), get<Psi3>(data).data()) < 1e-13);
  CHECK(largest_gap(get<Shear>(seen).data(), get<Shear>(data).data()) < 1e-13);
  CHECK(report.tolerance_met());
}

TEST_CASE("values on a grid and along a direction are the sums of the transformed modes") {
  const auto h = relabelled<Strain>(testing::reference_tones(field_info<Strain>()),
                                    testing::uneven_times(-20, 20, 0.1));
  const auto seen = h | general_element(1);
  const Waveform<Strain> modes = transform(seen, {.ell_max = 22}).data;
  const Grid grid = Grid::equiangular(2);
  std::vector<Complex> expected(modes.size() * grid.size());
  HarmonicTransform(grid, -2, 22).synthesize(modes.data(), expected);

  const GridSignal on_grid = values_on(seen, grid);
  CHECK(on_grid.times == modes.times());
  CHECK(largest_gap({on_grid.values.data(), on_grid.values.size()}, expected) < 1e-10);

  const Signal along = values_along(seen, grid.rotor(1, 3));
  CHECK(along.times.size() > modes.size());
  const auto same_time = std::ranges::find(along.times, modes.times()[100]) - along.times.begin();
  CHECK(std::abs(along.values.at(same_time) - on_grid.values(100, 1, 3)) < 1e-12);
}

TEST_CASE("a time translation between a boost and its inverse is a spacetime translation") {
  const auto h = relabelled<Strain>(testing::reference_tones(field_info<Strain>()),
                                    testing::even_times(-10, 10, 0.1));
  const auto boost_x = lorentz_boost({0.6, 0.0, 0.0});
  const Waveform<Strain> chained =
      h | boost_x | translation(1.01, {0.0, 0.0, 0.0}) | inverse(boost_x);
  const Waveform<Strain> direct = h | translation(1.25 * 1.01, {0.75 * 1.01, 0.0, 0.0});
  CHECK(largest_gap(chained.data(), direct.data()) < 1e-12);
}

TEST_CASE("the units of the strain do not matter to a translation given as modes") {
  const auto h = relabelled<Strain>(testing::reference_tones(field_info<Strain>()),
                                    testing::even_times(-10, 10, 0.1));
  const auto g = supertranslation(Translation(1e4, {2.0, 0.0, 1.0}).modes());
  const Waveform<Strain> tiny = Waveform<Strain>(1e-21 * h) | g;
  const TimeSeries<-2> rescaled = 1e21 * tiny;
  CHECK(largest_gap(rescaled.data(), (h | g).evaluate().data()) < 1e-12);
}
