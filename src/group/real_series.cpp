#include "group/real_series.hpp"

#include <cmath>
#include <numbers>
#include <utility>

#include "sphere/kernels/euler_phases.hpp"

namespace bms::detail {

RealSeries::RealSeries(Modes<0> modes) : modes_(std::move(modes)) {
  const int top = modes_.ell_max();
  // The orders m and -m add up to twice the real part of either.
  const auto coefficient = [&](int ell, int m) {
    const Complex mode = m < 0 ? Complex{} : (m == 0 ? 1.0 : 2.0) * modes_(ell, m);
    return Pair(mode.real(), mode.imag());
  };
  // dQ_l(m-1)/dz = -raising(l, m) Q_lm
  const auto raising = [](int ell, int m) { return std::sqrt((ell + m) * (ell - m + 1)); };

  std::vector<double> first{1 / std::sqrt(4 * std::numbers::pi)};  // Q_mm
  for (int m = 1; m <= top; ++m) first.push_back(-first.back() * std::sqrt(1 + 0.5 / m));

  terms_.reserve(to_size((top + 1) * (top + 2) / 2));
  for (int m = top; m >= 0; --m) {
    const double scale = first[to_size(m)];
    for (int ell = m; ell <= top; ++ell) {
      const double slope =
          std::sqrt((2.0 * ell + 1) * (2 * ell + 3) / ((ell + 1 - m) * (ell + 1 + m)));
      const double once = m < 1 ? 0 : -scale * raising(ell, m);
      const double twice = m < 2 ? 0 : -once * raising(ell, m - 1);
      terms_.push_back({scale * coefficient(ell, m), once * coefficient(ell, m - 1),
                        twice * coefficient(ell, m - 2), slope,
                        ell == m ? 0 : slope / terms_.back().slope});
    }
  }
}

RealSeries::Values RealSeries::at(const SpatialRotor& point) const {
  const Eigen::Matrix3d axes = axes_at(point);
  const double z = axes(2, 2);
  const Pair w_real = Pair::Constant(axes(0, 2));
  const Pair w_imag(-axes(1, 2), axes(1, 2));
  const auto times_w_plus = [&](const Pair& a, const Pair& b) -> Pair {
    return a * w_real + b + a.reverse() * w_imag;
  };

  // Horner's rule in w, for G and its derivatives.
  const Pair zero = Pair::Zero();
  Pair g = zero, g_w = zero, half_g_ww = zero, g_z = zero, g_wz = zero, g_zz = zero;
  const SeriesTerm* term = terms_.data();
  for (int m = modes_.ell_max(), count = 1; m >= 0; --m, ++count) {
    Pair in_g = term->in_g, in_g_z = term->in_g_z, in_g_zz = term->in_g_zz;
    double q = 1;
    double before = 0;
    for (const SeriesTerm* end = term++ + count; term != end; ++term) {
      before = std::exchange(q, term[-1].slope * z * q - term[-1].damping * before);
      in_g += q * term->in_g;
      in_g_z += q * term->in_g_z;
      in_g_zz += q * term->in_g_zz;
    }
    half_g_ww = times_w_plus(half_g_ww, g_w);
    g_w = times_w_plus(g_w, g);
    g = times_w_plus(g, in_g);
    if (m >= 1) {
      g_wz = times_w_plus(g_wz, g_z);
      g_z = times_w_plus(g_z, in_g_z);
    }
    if (m >= 2) g_zz = times_w_plus(g_zz, in_g_zz);
  }

  // The rates of change of w, conj(w) and z along sqrt(2) m.
  const Complex dw(axes(0, 0) - axes(1, 1), axes(0, 1) + axes(1, 0));
  const Complex dw_bar(axes(0, 0) + axes(1, 1), axes(0, 1) - axes(1, 0));
  const Complex dz(axes(2, 0), axes(2, 1));
  const auto complex = [](const Pair& a) { return Complex(a[0], a[1]); };
  const auto along = [&](Complex f) {
    return plain_product(f, dw) + plain_product(std::conj(f), dw_bar);
  };
  const Complex first = 0.5 * along(complex(g_w)) + g_z[0] * dz;
  const Complex second =
      plain_product(complex(half_g_ww), plain_product(dw, dw)) +
      plain_product(std::conj(complex(half_g_ww)), plain_product(dw_bar, dw_bar)) +
      plain_product(along(complex(g_wz)) + g_zz[0] * dz, dz);
  return {g[0], -std::numbers::sqrt2 / 2 * first, 0.5 * second};
}

}  // namespace bms::detail
