// Transformed tones with no spline and no engine: each law by hand, on a grid far too fine.
#pragma once

#include <doctest/doctest.h>

#include <map>
#include <numeric>
#include <string>

#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "support/tones.hpp"

namespace bms::testing {

inline double norm_of(std::span<const Complex> modes) {
  double squares = 0;
  for (const Complex mode : modes) squares += std::norm(mode);
  return std::sqrt(squares);
}

inline void check_estimate(const TransformReport& report, double error, double rounding = 1e-13) {
  CAPTURE(report);
  if (std::max(error, report.error()) < rounding) return;
  CHECK(report.error() < 10 * error);
  CHECK(report.error() > error / 10);
}

class ExactFields {
 public:
  /// Moreschi's law needs the element's total `alpha`, or at least its part with l >= 2.
  ExactFields(const std::vector<Tones>& fields, const BmsElement& g,
              const std::vector<double>& times, int rings, const Modes<0>& alpha = Modes<0>(2)) {
    const Grid grid = Grid::gauss_legendre(rings, 2 * rings);
    const Modes<0> fourth = eth(eth(ethbar(ethbar(alpha))));
    const Harmonics scalar(0, fourth.ell_max());
    std::vector<Harmonics> harmonics;
    harmonics.reserve(fields.size());
    for (const Tones& tones : fields)
      harmonics.emplace_back(tones.field.spin_weight, tones.ell_max);

    std::map<std::string, std::vector<Complex>> values;
    for (const double time : times) {
      for (int point = 0; point < grid.size(); ++point) {
        const PointMap map = g.at(grid.rotor(point / grid.ring_size(), point % grid.ring_size()));
        Values old{{"fourth", scalar.sum(fourth.data(), map.rotor)}};
        for (std::size_t f = 0; f < fields.size(); ++f) {
          old[fields[f].field.name] =
              harmonics[f].sum(fields[f].at(time / map.k + map.alpha), map.rotor);
        }
        for (const Tones& tones : fields) {
          values[tones.field.name].push_back(new_value(tones.field.name, old, map, time));
        }
      }
    }
    for (const Tones& tones : fields) {
      AnyWaveform modes(tones.field, times, tones.ell_max);
      HarmonicTransform(grid, tones.field.spin_weight, tones.ell_max)
          .analyze(values[tones.field.name], modes.data());
      double peak = norm_of(tones.amplitudes);
      for (std::size_t i = 0; i < times.size(); ++i) peak = std::max(peak, norm_of(modes.row(i)));
      exact_.emplace(tones.field.name, std::pair(std::move(modes), peak));
    }
  }

  /// At the worst of the exact times, which `seen` must have, relative to the peak.
  double error_of(const AnyWaveform& seen) const {
    const auto& [modes, peak] = exact_.at(seen.field().name);
    double worst = 0;
    for (std::size_t i = 0; i < modes.size(); ++i) {
      const auto time = std::ranges::find(seen.times(), modes.times()[i]);
      REQUIRE(time != seen.times().end());
      const auto row = seen.row(static_cast<std::size_t>(time - seen.times().begin()));
      std::vector<Complex> gap(row.begin(), row.end());
      for (std::size_t j = 0; j < gap.size(); ++j) gap[j] -= modes.row(i)[j];
      worst = std::max(worst, norm_of(gap));
    }
    return worst / peak;
  }

 private:
  using Values = std::map<std::string, Complex>;

  static Complex new_value(const std::string& name, const Values& old, const PointMap& map,
                           double time) {
    if (name == "sigma") return (old.at(name) - map.eth2_alpha) / map.k;
    if (name == "strain") return (old.at(name) - 2.0 * std::conj(map.eth2_alpha)) / map.k;
    if (name == "news") return old.at(name) / std::pow(map.k, 2);
    if (name == "moreschi") return (old.at(name) - old.at("fourth")) / std::pow(map.k, 3);
    const bool weyl = name.starts_with("psi");
    const int last = weyl ? 4 : 2;
    const Complex x = time / map.k * map.eth_log_k - map.eth_alpha;
    Complex sum = 0.0;
    Complex factor = 1.0;
    for (int n = name.back() - '0', j = 1; n <= last; ++n, ++j) {
      sum += factor * old.at(name.substr(0, 3) + std::to_string(n));
      factor *= -x * static_cast<double>(last - n) / static_cast<double>(j);
    }
    return sum / std::pow(map.k, weyl ? 3 : 2);
  }

  std::map<std::string, std::pair<AnyWaveform, double>> exact_;
};

}  // namespace bms::testing
