#include "bms/frames/mismatch.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <vector>

#include "bms/core/error.hpp"
#include "bms/frames/reframed.hpp"
#include "bms/sphere/harmonics.hpp"
#include "frames/comparison/matching.hpp"
#include "frames/window.hpp"

namespace bms::detail {
namespace {

/// The samples of the coarser side, so that it is the finer that is interpolated.
std::vector<double> times_to_compare(const AnyWaveformView& a, const AnyWaveformView& b,
                                     TimeRange window) {
  check_window(window, a.times(), "the first waveform");
  check_window(window, b.times(), "the second waveform");
  const std::span<const double> of_a = times_within(a.times(), window);
  const std::span<const double> of_b = times_within(b.times(), window);
  const std::span<const double> fewer = of_b.size() < of_a.size() ? of_b : of_a;
  if (fewer.size() < 2) {
    fail<InsufficientData>("the window holds ", fewer.size(),
                           " times of one waveform, but needs 2; choose a longer one");
  }
  return {fewer.begin(), fewer.end()};
}

/// What is compared, as one vector whose squared length is the integral over the window. Each
/// sample counts for the part of the window that is nearest to it, which is the trapezoidal rule.
Eigen::VectorXcd signal_of(const AnyWaveform& waveform, TimeRange window, const ModeList& modes,
                           const std::optional<SkyDirection>& direction) {
  const int spin = waveform.field().spin_weight;
  std::vector<Complex> harmonics(to_size(mode_count(spin, waveform.ell_max())), 1.0);
  if (direction) {
    harmonics =
        Harmonics(spin, waveform.ell_max())(spherical_rotor(direction->theta, direction->phi));
  }
  const std::vector<double>& times = waveform.times();
  Eigen::VectorXcd signal =
      Eigen::VectorXcd::Zero(static_cast<Index>(times.size() * (direction ? 1 : modes.size())));
  Index next = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const double before = i > 0 ? (times[i] - times[i - 1]) / 2 : times[i] - window.first;
    const double after =
        i + 1 < times.size() ? (times[i + 1] - times[i]) / 2 : window.last - times[i];
    const double root = std::sqrt(before + after);
    const std::span<const Complex> row = waveform.row(i);
    for (const auto [ell, m] : modes) {
      const std::size_t column = to_size(mode_index(spin, ell, m));
      signal[direction ? static_cast<Index>(i) : next++] += root * harmonics[column] * row[column];
    }
  }
  return signal;
}

/// The field of a side that has only one, or else the strain or shear.
AnyWaveformView field_to_compare(std::span<const AnyWaveformView> a,
                                 std::span<const AnyWaveformView> b) {
  if (a.size() == 1) return a.front();
  if (b.size() == 1) return b.front();
  return Waveform<Strain>({0.0}, 2);
}

}  // namespace

Comparison compare_fields(std::span<const AnyWaveformView> a, std::span<const AnyWaveformView> b,
                          TimeRange window, const ComparisonOptions& options) {
  if (options.direction && !std::isfinite(options.direction->theta + options.direction->phi)) {
    fail<InvalidArgument>("the direction's angles must be finite");
  }
  const AnyWaveformView model = field_to_compare(a, b);
  const AnyWaveformView first = field_like(model, a);
  const AnyWaveformView second = field_like(model, b);
  check_same_units(first, second);
  const int spin = model.field().spin_weight;
  const int ell_max = checked_ell_max(
      spin, std::min({first.ell_max(), second.ell_max(), options.ell_max.value_or(ell_limit)}));
  Comparison result{.modes = modes_to_compare(spin, ell_max, options.modes)};

  const std::vector<double> times = times_to_compare(first, second, window);
  const auto signal = [&](const AnyWaveformView& side, const char* name) {
    Eigen::VectorXcd values = signal_of(sampled_at(side, times, options.spline_degree), window,
                                        result.modes, options.direction);
    if (!std::isnormal(values.squaredNorm())) {
      fail<InvalidArgument>("the squared norm of the ", name, " waveform is ", values.squaredNorm(),
                            " in the window and the modes compared; choose others");
    }
    return values;
  };
  const Eigen::VectorXcd x = signal(first, "first");
  const Eigen::VectorXcd y = signal(second, "second");
  const double x_norm = x.norm();
  const double y_norm = y.norm();
  const double distance = (x - y).norm();
  // 1 - Re (x, y) / (|x| |y|), without the subtraction that would lose all digits below 1e-16.
  result.mismatch = (x * (1 / x_norm) - y * (1 / y_norm)).squaredNorm() / 2;
  result.difference = distance / std::sqrt(x_norm) / std::sqrt(y_norm);
  result.residual = distance / y_norm;
  return result;
}

}  // namespace bms::detail
