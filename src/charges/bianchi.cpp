#include "bms/charges/bianchi.hpp"

#include <cmath>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/field_reductions.hpp"
#include "bms/sphere/simple_fields.hpp"

namespace bms {
namespace {

/// dot(psi_n) = eth(psi_(n+1)) + (3 - n) sigma psi_(n+2), where psi_n has spin weight 2 - n.
template <int S>
auto bianchi_rate(const TimeSeries<S - 1>& next, const TimeSeries<S - 2>& after_next,
                  const TimeSeries<2>& sigma) {
  return eth(next) + (S + 1) * sigma * after_next;
}

auto psi3_of_shear(const TimeSeries<2>& sigma, int degree) {
  return -eth(dot(conj(sigma), degree));
}

auto psi4_of_shear(const TimeSeries<2>& sigma, int degree) {
  return -dot(dot(conj(sigma), degree), degree);
}

/// What must be added to psi2 to make it real.
auto psi2_complement(const TimeSeries<2>& sigma, int degree) {
  return eth(eth(conj(sigma))) + sigma * dot(conj(sigma), degree);
}

}  // namespace

double BianchiResiduals::largest() const {
  double result = 0;
  for (const auto& norms :
       {norm(psi0), norm(psi1), norm(psi2), norm(psi3), norm(psi4), norm(mass_aspect)}) {
    for (const double value : norms) {
      if (value > result || std::isnan(value)) result = value;
    }
  }
  return result;
}

BianchiResiduals detail::residuals_of(const TimeSeries<2>& psi0, const TimeSeries<1>& psi1,
                                      const TimeSeries<0>& psi2, const TimeSeries<-1>& psi3,
                                      const TimeSeries<-2>& psi4, const TimeSeries<2>& sigma,
                                      int degree) {
  return {band_limit(dot(psi0, degree) - bianchi_rate<2>(psi1, psi2, sigma), psi0.ell_max()),
          band_limit(dot(psi1, degree) - bianchi_rate<1>(psi2, psi3, sigma), psi1.ell_max()),
          band_limit(dot(psi2, degree) - bianchi_rate<0>(psi3, psi4, sigma), psi2.ell_max()),
          band_limit(psi3 - psi3_of_shear(sigma, degree), psi3.ell_max()),
          band_limit(psi4 - psi4_of_shear(sigma, degree), psi4.ell_max()),
          band_limit(imag(psi2 + psi2_complement(sigma, degree)), psi2.ell_max())};
}

BondiData bondi_data(const TimeSeries<2>& shear, const BondiInitialValues& initial,
                     std::optional<int> ell_max, int spline_degree) {
  const int degree = spline_degree;
  const auto limited = [&](const auto& field) {
    return band_limit(field, ell_max.value_or(field.ell_max()));
  };
  Waveform<Shear> sigma(limited(shear));
  detail::check_finite(Shear::name, 2, sigma.times(), sigma.data());
  const std::span<const double> start = std::span(sigma.times()).first(1);
  detail::check_finite(Psi0::name, 2, start, initial.psi0.data());
  detail::check_finite(Psi1::name, 1, start, initial.psi1.data());
  detail::check_finite(Psi2::name, 0, start, initial.psi2.data());

  Waveform<Psi4> psi4(psi4_of_shear(sigma, degree), Convention::moreschi_boyle);
  Waveform<Psi3> psi3(psi3_of_shear(sigma, degree), Convention::moreschi_boyle);
  const Modes<0> first_psi2 =
      real(initial.psi2) - Complex(0, 1) * imag(limited(psi2_complement(sigma, degree)).front());
  Waveform<Psi2> psi2(limited(first_psi2 + integral(bianchi_rate<0>(psi3, psi4, sigma), degree)));
  Waveform<Psi1> psi1(limited(initial.psi1 + integral(bianchi_rate<1>(psi2, psi3, sigma), degree)));
  Waveform<Psi0> psi0(limited(initial.psi0 + integral(bianchi_rate<2>(psi1, psi2, sigma), degree)));
  return BondiData(std::move(psi0), std::move(psi1), std::move(psi2), std::move(psi3),
                   std::move(psi4), std::move(sigma));
}

// Kerr's leading terms are Schwarzschild's, translated by the imaginary vector i J / M.
BondiData kerr(const std::vector<double>& times, double mass,
               const Eigen::Vector3d& angular_momentum, int ell_max) {
  if (!(mass > 0 && std::isfinite(mass) && angular_momentum.allFinite())) {
    detail::fail<InvalidArgument>("Kerr needs a positive mass and a finite angular momentum, not ",
                                  mass, " and (", angular_momentum.transpose(), ")");
  }
  const auto x = Complex(0, -1) * eth(n_dot(angular_momentum)) / mass;

  BondiData data(Waveform<Psi0>(times, ell_max), Waveform<Psi1>(times, ell_max),
                 Waveform<Psi2>(times, ell_max), Waveform<Psi3>(times, ell_max),
                 Waveform<Psi4>(times, ell_max), Waveform<Shear>(times, ell_max));
  get<Psi2>(data) -= mass;
  get<Psi1>(data) += 3 * mass * x;
  get<Psi0>(data) -= 6 * mass * x * x;
  return data;
}

}  // namespace bms
