#include "frames/superrest/mean_charges.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"
#include "bms/frames/center_of_mass.hpp"
#include "bms/sphere/field_reductions.hpp"

namespace bms::detail {
namespace {

/// The shear's terms cancel the imaginary part of psi2. With the opposite sign they double it, and
/// if psi2 is in another convention they leave a part of it.
bool fails_to_cancel(const TimeSeries<0>& supermomentum, const TimeSeries<0>& psi2) {
  const double left = std::ranges::max(norm(imag(supermomentum)));
  return left > 0.5 * std::ranges::max(norm(imag(psi2))) &&
         left > 1e-3 * std::ranges::max(norm(supermomentum));
}

}  // namespace

WindowRule::WindowRule(TimeRange window, std::span<const double> samples) {
  const auto place_of = [&](double time) {
    const auto row = to_size(row_at(samples.first(samples.size() - 1), time));
    return static_cast<double>(row) + (time - samples[row]) / (samples[row + 1] - samples[row]);
  };
  const auto time_at = [&](double place) {
    const auto row = std::min(static_cast<std::size_t>(place), samples.size() - 2);
    return std::lerp(samples[row], samples[row + 1], place - static_cast<double>(row));
  };
  const double first = place_of(window.first);
  const double span = place_of(window.last) - first;
  const int panels = std::max(4, static_cast<int>(std::ceil(span / 4)));
  times = {window.first};
  weights = {0};
  for (int panel = 1; panel <= panels; ++panel) {
    const double begin = times.back();
    const double end = panel == panels ? window.last : time_at(first + span * panel / panels);
    const double unit = (end - begin) / (window.last - window.first) / 90;
    weights.back() += 7 * unit;
    weights.insert(weights.end(), {32 * unit, 12 * unit, 32 * unit, 7 * unit});
    for (const double part : {0.25, 0.5, 0.75, 1.0}) times.push_back(std::lerp(begin, end, part));
  }
}

Modes<0> WindowRule::mean(const TimeSeries<0>& series) const {
  Modes<0> sum(series.ell_max());
  for (std::size_t i = 0; i < times.size(); ++i) sum += weights[i] * series.slice(i);
  return real(sum);
}

MeanCharges mean_charges(std::vector<AnyWaveform> fields, const WindowRule& rule, int ell_max,
                         int degree) {
  const Waveform<Psi1> psi1(std::move(fields[0]));
  const Waveform<Psi2> psi2(std::move(fields[1]));
  if (fields[2].field() != field_info<Shear>()) fields[2] = detail::counterpart(fields[2]);
  Waveform<Shear> sigma(std::move(fields[2]));
  const TimeSeries<0> moreschi =
      charges::supermomentum(psi2, sigma, Supermomentum::moreschi, ell_max, degree);
  const Series<PoincareCharges> all =
      charges::poincare(radius_free(psi1), radius_free(psi2), sigma, degree);
  MeanCharges mean{.supermomentum = rule.mean(moreschi),
                   .inconsistent = fails_to_cancel(moreschi, psi2),
                   .position = position_from(all),
                   .sigma = std::move(sigma)};
  for (std::size_t i = 0; i < all.size(); ++i) {
    mean.four_momentum += rule.weights[i] * all[i].four_momentum;
    mean.center_of_mass += rule.weights[i] * all[i].center_of_mass_charge;
    mean.spin += rule.weights[i] * all[i].dimensionless_spin();
  }
  return mean;
}

void check_physical(const MeanCharges& mean) {
  const double energy = mean.four_momentum[0];
  const double momentum = mean.four_momentum.tail<3>().norm();
  if (energy <= momentum) {
    fail<InvalidArgument>("the data have no rest frame: in the window their energy is ", energy,
                          " and their momentum ", momentum,
                          "; check the sign and the convention of psi2");
  }
  if (mean.inconsistent) {
    emit_warning(
        "psi2 and the strain or shear do not give a real supermomentum, so the superrest frame is "
        "unreliable; check the strain's sign (--flip-strain-sign) and the convention of psi2");
  }
}

}  // namespace bms::detail
