// Expressions of fields. The spin weight is a type in C++, so each is compiled for a range of them.
#include "bms/sphere.hpp"
#include "bms/waveform.hpp"
#include "call.hpp"
#include "data.hpp"

namespace bms::python {
namespace {

constexpr int spin_limit = 4;

/// An operand of expressions. It has no convention: `shared_convention` checks those.
template <int SpinWeight>
struct Typed {
  using Layout = typename TimeSeries<SpinWeight>::Layout;
  static constexpr int spin_weight = SpinWeight;
  const AnyWaveformView& view;

  std::span<const double> times() const { return view.times(); }
  std::span<const Complex> data() const { return view.data(); }
  int ell_max() const { return view.ell_max(); }
  Metadata metadata() const { return view.metadata(); }
};

[[noreturn]] void fail_spin_weight(int spin_weight) {
  detail::fail<LimitExceeded>("from Python, this takes and gives spin weights from ", -spin_limit,
                              " to ", spin_limit, ", not ", spin_weight);
}

template <class Result, int SpinWeight = -spin_limit>
Result with_spin(const AnyWaveformView& view, const auto& function) {
  if (view.field().spin_weight == SpinWeight) return function(Typed<SpinWeight>{view});
  if constexpr (SpinWeight < spin_limit) {
    return with_spin<Result, SpinWeight + 1>(view, function);
  } else {
    fail_spin_weight(view.field().spin_weight);
  }
}

AnyTimeSeries mapped(const AnyWaveformView& view, const auto& expression_of) {
  return with_spin<AnyTimeSeries>(view, [&](const auto& f) { return evaluate(expression_of(f)); });
}

Typed<0> scalar(const AnyWaveformView& view) {
  check_spin_weight("the field", view.field().spin_weight, 0);
  return {view};
}

void check_same_spin(const AnyWaveformView& a, const AnyWaveformView& b, const char* action) {
  if (a.field().spin_weight != b.field().spin_weight) {
    detail::fail<InvalidArgument>("cannot ", action,
                                  " fields of different spin weight: ", a.field().spin_weight,
                                  " and ", b.field().spin_weight);
  }
}

AnyTimeSeries product_of(const SeriesView& a, const SeriesView& b) {
  if (a.field().spin_weight > b.field().spin_weight) return product_of(b, a);
  return with_spin<AnyTimeSeries>(a, [&]<int S>(const Typed<S>& first) {
    return with_spin<AnyTimeSeries>(b, [&]<int T>(const Typed<T>& second) -> AnyTimeSeries {
      if constexpr (S <= T && lowest_ell(S + T) <= spin_limit) {
        return evaluate(first * second);
      } else {
        fail_spin_weight(S + T);
      }
    });
  });
}

using View = const SeriesView&;
using Times = const std::vector<double>&;

void add_arithmetic(Functions& f) {
  f.add("field_named(field)",
        [](const FieldInfo& field) { return std::tuple(field, field.spin_weight); });
  f.add("checked_ell_max(spin_weight, ell_max)", &detail::checked_ell_max);
  f.add("ell_max_of_count(spin_weight, count)", &detail::ell_max_of_count);
  f.add("checked_mode_index(spin_weight, ell_max, ell, m)", &detail::checked_mode_index);
  f.add("check_times(times)", [](Times times) { detail::check_times(times); });
  f.add("check_series(data)", [](View /*checked as it crosses*/) {});
  f.add("check_compatible(fields)",
        [](const std::vector<AnyWaveformView>& fields) { detail::check_compatible(fields); });
  f.add("conversion_factor(field, source, convention)", &conversion_factor);
  f.add("shared_convention(a, b)", [](const AnyWaveformView& a, const AnyWaveformView& b) {
    detail::fields::Domain domain;
    domain.join(a);
    domain.join(b);
    return domain.convention();
  });
  f.add("eth_factors(spin_weight, ell)",
        [](int s, int ell) { return std::tuple(eth.factor(s, ell), ethbar.factor(s, ell)); });
  f.add("factor_sum(a, b)",
        [](Complex a, Complex b) { return (a * pow<0>(eth) + b).factor(0, 0); });
  f.add("constant_one()", [] { return evaluate(Modes<0>(0) + 1.0); });
  f.add("n_dot(v)", &n_dot);
  f.add("add(a, b)", [](View a, View b) {
    check_same_spin(a, b, "add");
    return mapped(a, [&]<int S>(const Typed<S>& first) { return first + Typed<S>{b}; });
  });
  f.add("multiply(a, b)", &product_of);
  f.add("conj(f)", [](View a) { return mapped(a, [](const auto& field) { return conj(field); }); });
  f.add("real(f)", [](View a) { return evaluate(real(scalar(a))); });
}

void add_reductions(Functions& f) {
  f.add("norm(f)", [](View a) {
    return with_spin<Series<double>>(a, [](const auto& field) { return norm(field); });
  });
  f.add("inner_product(a, b)", [](View a, View b) {
    check_same_spin(a, b, "take the inner product of");
    return with_spin<Series<Complex>>(
        a, [&]<int S>(const Typed<S>& first) { return inner_product(first, Typed<S>{b}); });
  });
  f.add("power_spectrum(f)", [](View a) {
    return with_spin<Series<Eigen::VectorXd>>(a, [](const auto& g) { return power_spectrum(g); });
  });
  f.add("evaluate(f, rotor)", [](View a, const SpatialRotor& point) {
    return with_spin<Series<Complex>>(a, [&](const auto& field) { return evaluate(field, point); });
  });
  f.add("mean(f)", [](View a) { return mean(scalar(a)); });
  f.add("dipole(f)", [](View a) { return dipole(scalar(a)); });
  f.add("spherical_rotor(theta, phi)",
        [](double theta, double phi) { return spherical_rotor(theta, phi); });
}

void add_calculus(Functions& f) {
  using Table = const Series<Eigen::VectorXd>&;
  f.add("dot(f, spline_degree)", [](View a, int degree) {
    return mapped(a, [=](const auto& field) { return dot(field, degree); });
  });
  f.add("integral(f, spline_degree)", [](View a, int degree) {
    return mapped(a, [=](const auto& field) { return integral(field, degree); });
  });
  f.add("resample(data, times, spline_degree)",
        [](View a, Times times, int degree) { return resample(a.copy(), times, degree); });
  f.add("rows_within(times, window)", [](Times times, TimeRange window) {
    const auto [begin, end] = detail::rows_within(times, window);
    return std::tuple(begin, end);
  });
  f.add("shared_rows(a, b)", [](Times a, Times b) {
    const auto [begin, end] = detail::shared_rows(a, b);
    return std::tuple(begin, end);
  });
  f.add("table_dot(f, spline_degree)", [](Table a, int degree) { return dot(a, degree); });
  f.add("table_integral(f, spline_degree)",
        [](Table a, int degree) { return integral(a, degree); });
  f.add("table_resample(data, times, spline_degree)",
        [](Table a, Times times, int degree) { return resample(a, times, degree); });
  f.add("peak_time(f)", [](const Series<double>& a) { return peak_time(a); });
  f.add("phase(series)", [](const Series<Complex>& a) { return phase(a); });
  f.add("even_times(window, step)", &even_times);
}

void add_derived_fields(Functions& f) {
  f.add("shear_of(h)", &shear_of);
  f.add("strain_of(sigma)", &strain_of);
  f.add("news_of(h, spline_degree)", &news_of);
  f.add("psi3_of(h, convention, spline_degree)", &psi3_of);
  f.add("psi4_of(h, convention, spline_degree)", &psi4_of);
  f.add("fill_by_symmetry(data)", [](View a) { return fill_by_symmetry(a.copy()); });
}

}  // namespace

void add_fields(Functions& functions) {
  add_arithmetic(functions);
  add_reductions(functions);
  add_calculus(functions);
  add_derived_fields(functions);
}

}  // namespace bms::python
