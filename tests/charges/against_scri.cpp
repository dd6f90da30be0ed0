// The reference values come from benchmarks/scri_charges.py, which describes the solution.
#include <doctest/doctest.h>

#include <algorithm>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>
#include <string>

#include "bms/charges/bianchi.hpp"
#include "bms/charges/charges.hpp"
#include "bms/charges/fluxes.hpp"
#include "support/fields.hpp"

using namespace bms;

namespace {

template <int S>
Modes<S> patterned_modes(double size) {
  Modes<S> modes(3);
  for (int ell = S; ell <= 3; ++ell) {
    for (int m = -ell; m <= ell; ++m) {
      modes(ell, m) = std::polar(std::ldexp(size, -ell), S + 0.7 * ell + 1.3 * m);
    }
  }
  return modes;
}

std::map<std::string, Eigen::VectorXd> charges_by_name() {
  std::vector<double> times;
  for (int i = 0; i <= 80; ++i) times.push_back(0.05 * i);
  const std::size_t at = 60;
  const BondiData data =
      bondi_data(testing::oscillating(patterned_modes<2>(1), times),
                 {.psi1 = patterned_modes<1>(2), .psi2 = patterned_modes<0>(0.5) - 1});
  const Waveform<Strain> h(2 * conj(get<Shear>(data)));
  const auto parts = [&](const detail::SampledModes& series) {
    const auto row = series.row(at);
    return Eigen::VectorXd(
        Eigen::VectorXd::Map(reinterpret_cast<const double*>(row.data()), 2 * std::ssize(row)));
  };
  return {{"four_momentum", four_momentum(data)[at]},
          {"rest_mass", Eigen::VectorXd::Constant(1, rest_mass(data)[at])},
          {"angular_momentum", angular_momentum(data)[at]},
          {"boost_charge", boost_charge(data)[at]},
          {"center_of_mass_charge", center_of_mass_charge(data)[at]},
          {"dimensionless_spin", dimensionless_spin(data)[at]},
          {"energy_flux", Eigen::VectorXd::Constant(1, energy_flux(h)[at])},
          {"momentum_flux", momentum_flux(h)[at]},
          {"angular_momentum_flux", angular_momentum_flux(h)[at]},
          {"mass_aspect", parts(mass_aspect(data, 3))},
          {"bondi_sachs", parts(supermomentum(data, Supermomentum::bondi_sachs, 3))},
          {"moreschi", parts(supermomentum(data, Supermomentum::moreschi, 3))},
          {"geroch", parts(supermomentum(data, Supermomentum::geroch, 3))},
          {"geroch_winicour", parts(supermomentum(data, Supermomentum::geroch_winicour, 3))},
          {"null_memory", parts(null_memory(h))}};
}

}  // namespace

TEST_CASE("the charges of radiating data agree with scri's") {
  auto ours = charges_by_name();
  std::ifstream file("tests/reference/scri_charges.csv");
  for (std::string line, name; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    std::ranges::replace(line, ',', ' ');
    std::istringstream words(line);
    words >> name;
    const std::vector<double> numbers(std::istream_iterator<double>(words), {});
    const auto expected = Eigen::VectorXd::Map(numbers.data(), std::ssize(numbers));
    CAPTURE(name);
    REQUIRE(ours.at(name).size() == expected.size());
    const double relative_difference = (ours.at(name) - expected).norm() / expected.norm();
    CHECK(relative_difference < 1e-9);
    ours.erase(name);
  }
  CHECK(ours.empty());
}
