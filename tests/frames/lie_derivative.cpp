#include "bms/frames/lie_derivative.hpp"

#include <doctest/doctest.h>

#include "bms/group.hpp"
#include "bms/transform.hpp"
#include "frames/field_rates.hpp"
#include "support/elements.hpp"
#include "support/random_modes.hpp"
#include "support/tones.hpp"

using namespace bms;

namespace {

// Two fields of a user's own, with laws that use every symbol.
struct Carrier {
  static constexpr int spin_weight = -3;
  static constexpr std::string_view name = "carrier";
};
struct Rider {
  static constexpr int spin_weight = -2;
  static constexpr std::string_view name = "rider";
};
auto law(Carrier /*field*/) {
  using namespace symbols;
  return pow<2>(k) * old<Carrier> + Complex(0, 3) * conj(X) * old<Rider>;
}
auto law(Rider /*field*/) {
  using namespace symbols;
  return (old<Rider> + 0.5 * X * old<Carrier> + conj(X) * eth(eth(alpha)) * old<Carrier> -
          ethbar(ethbar(alpha))) /
         pow<4>(k);
}

const std::vector<double> lie_times = testing::uneven_times(0, 20, 0.25);
constexpr std::size_t lie_row = 47;

AnyWaveform lie_tones(const FieldInfo& field, double q) {
  return testing::reference_tones(field, q).sampled(lie_times);
}

BmsGenerator general_generator() {
  testing::RandomElements random(5);
  return {random.real_modes(3, 0.3), random.vector(0.7), random.vector(0.1)};
}

/// Against central differences of the fourth order, field by field.
template <class Data>
void check_against_differences(const Data& data, const BmsGenerator& generator, int ell_max) {
  constexpr double step = 2e-4;
  const auto rates = lie_derivative(data, generator, ell_max, 7);
  std::vector<std::vector<Complex>> sums(detail::views_of(data).size());
  for (const auto& [s, weight] : {std::pair{-2, 1}, {-1, -8}, {1, 8}, {2, -1}}) {
    const auto seen = transform(data, exp(s * step * generator),
                                {.ell_max = ell_max,
                                 .times = std::vector{lie_times[lie_row]},
                                 .spline_degree = 7,
                                 .rings = 20});
    const auto fields = detail::views_of(seen.data);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i].resize(fields[i].data().size());
      for (std::size_t j = 0; j < sums[i].size(); ++j) {
        sums[i][j] += weight / (12 * step) * fields[i].data()[j];
      }
    }
  }
  const auto exact = detail::views_of(rates);
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const AnyWaveformView& rate = exact[i];
    const std::vector<Complex>& sum = sums[i];
    CAPTURE(rate.field().name);
    CHECK(testing::largest_gap(rate.data().subspan(lie_row * sum.size(), sum.size()), sum) < 1e-9);
    CHECK(testing::largest_gap(sum, std::vector<Complex>(sum.size())) > 1e-3);
  }
}

}  // namespace

TEST_CASE("the Lie derivative of every standard field is the rate of the transformation") {
  std::vector<AnyWaveform> fields;
  for (const FieldInfo& field : standard_fields()) {
    fields.push_back(lie_tones(field, static_cast<double>(fields.size())));
  }
  const AnyBundle data(fields);
  const BmsGenerator all = general_generator();
  check_against_differences(data, {all.supertranslation}, 7);
  check_against_differences(data, {.rotation = all.rotation}, 4);
  check_against_differences(data, {.boost = all.boost}, 5);
  check_against_differences(data, all, 2);
}

TEST_CASE("the Lie derivative follows the laws of a user's fields") {
  const Bundle data(Waveform<Carrier>(lie_tones(field_info<Carrier>(), 1)),
                    Waveform<Rider>(lie_tones(field_info<Rider>(), 2)));
  check_against_differences(data, general_generator(), 6);
}

TEST_CASE("the overlaps of the rates are the adjoint of the rates, on near and on distant rows") {
  std::vector<AnyWaveform> fields;
  for (const FieldInfo& field : standard_fields()) {
    fields.push_back(lie_tones(field, static_cast<double>(fields.size())));
  }
  const std::vector<AnyWaveformView> views(fields.begin(), fields.end());
  const std::vector<BmsGenerator> generators = generator_basis(3);
  using Rows = std::vector<detail::Index>;
  for (const FieldInfo& field : standard_fields()) {
    CAPTURE(field.name);
    const auto own_law = detail::standard_law(field);
    const detail::FieldRates rates(views, own_law, generators, 5, 5);
    for (const Rows& rows : {Rows{3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14}, Rows{0, 30, 60}}) {
      const Eigen::MatrixXcd columns = rates.at(rows);
      Eigen::VectorXcd modes(columns.rows());
      std::ranges::copy(testing::random_numbers(modes.size(), 8), modes.begin());
      const Eigen::VectorXd overlaps = rates.overlaps(rows, modes);
      for (Eigen::Index i = 0; i < columns.cols(); ++i) {
        CHECK(std::abs(overlaps[i] - columns.col(i).dot(modes).real()) < 1e-13 * columns.norm());
      }
    }
  }
}

TEST_CASE("on distant rows a time translation still differentiates, up to both ends") {
  const Waveform<Psi4> psi4(lie_tones(field_info<Psi4>(), 0));
  const AnyWaveformView view = psi4;
  const BmsGenerator later{Translation(1, {0, 0, 0}).modes()};
  const std::vector<detail::Index> rows{0, 40, std::ssize(lie_times) - 1};
  const auto own_law = detail::standard_law(view.field());
  const Eigen::MatrixXcd rates =
      detail::FieldRates({&view, 1}, own_law, {&later, 1}, 3, 5).at(rows);
  for (Eigen::Index i = 0; i < 3; ++i) {
    const Complex exact =
        Complex(0, 0.013 * 3 - 0.05 * 2) * psi4(detail::to_size(rows[detail::to_size(i)]), 3, 2);
    CHECK(std::abs(rates(i * mode_count(-2, 3) + mode_index(-2, 3, 2), 0) - exact) < 1e-9);
  }
}

TEST_CASE("a time translation differentiates, and a turn about z multiplies by i m") {
  const testing::Tones tones = testing::reference_tones(field_info<Psi4>());
  Waveform<Psi4> psi4(in_convention(tones.sampled(lie_times), Convention::sxs));
  const Waveform<Psi4> rate =
      lie_derivative(psi4, {Translation(1, {0, 0, 0}).modes(), {0, 0, 0.5}});
  CHECK(rate.convention() == Convention::sxs);
  CHECK(rate.ell_max() == 4);
  for (const std::size_t row : {std::size_t{0}, lie_row, psi4.size() - 1}) {
    const Complex factor(0, 0.013 * 3 - 0.05 * 2 + 0.5 * 2);
    CHECK(std::abs(rate(row, 3, 2) - factor * psi4(row, 3, 2)) < 1e-10);
  }
}

TEST_CASE("the Lie derivative refuses what it cannot use") {
  AnyWaveform news = lie_tones(field_info<News>(), 0);
  CHECK_THROWS_WITH_AS(lie_derivative(lie_tones(field_info<Psi3>(), 0), general_generator()),
                       doctest::Contains("needs psi4"), InsufficientData);
  CHECK_THROWS_AS(lie_derivative(news, {.boost = {NAN, 0, 0}}), InvalidArgument);
  CHECK_THROWS_AS(lie_derivative(news, {}, 1), InvalidArgument);
  news(3, 2, 1) = NAN;
  CHECK_THROWS_AS(lie_derivative(news, {}), InvalidArgument);
}
