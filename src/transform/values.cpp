// Arbitrary points lie on no rings about the boost's axis, so the fast sums of the fused pass do
// not apply. Each point is summed over modes directly, and then has a spline of its own.
#include "bms/transform/values.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "bms/sphere/harmonics.hpp"
#include "bms/transform/past.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "core/parallel.hpp"
#include "transform/bound_laws.hpp"
#include "transform/geometry/geometry.hpp"

namespace bms::detail {
namespace {

class PointValues {
 public:
  PointValues(const ValuesRequest& wish, std::span<const SpatialRotor> points,
              const TransformOptions& options)
      : bound_(wish.fields, {&wish.law, 1}, std::nullopt, wish.element),
        options_(options),
        slicing_(element_for({&wish.law, 1}, wish.element)),
        input_times_(wish.fields.front().times()) {
    check_options(options);
    check_compatible(wish.fields);
    if (!slicing_.rigid()) bound_.check_asymptotic();
    check_spline(options.spline_degree, input_times_.size());
    for (const SpatialRotor& point : points) maps_.push_back(slicing_.element().at(point));
    if (bound_.needs_jet()) {
      const AlphaJet jet(slicing_.element());
      jets_.reserve(points.size());
      for (const SpatialRotor& point : points) jets_.push_back(jet.at(point));
    }
    for (const AnyWaveformView& source : bound_.sources) {
      const Harmonics harmonics(source.field().spin_weight, source.ell_max());
      Buffer<Complex>& table = harmonics_.emplace_back();
      table.reserve(points.size() * to_size(columns_of(source)));
      for (const PointMap& map : maps_) {
        const std::vector<Complex> values = harmonics(map.rotor);
        table.insert(table.end(), values.begin(), values.end());
      }
    }
  }

  std::vector<double> times_of_sphere() const {
    return times_within(slicing_.complete_times(input_times_));
  }

  std::vector<double> times_of_first_point() const {
    const PointMap& map = maps_.front();
    return times_within(
        {map.k * (input_times_.front() - map.alpha), map.k * (input_times_.back() - map.alpha)});
  }

  /// Sets values[time * points + point].
  void evaluate(std::span<const double> times, Complex* values) const {
    const std::vector<RowRange> blocks = blocks_of(input_times_, times, slicing_);
    const Index points = std::ssize(maps_);
    parallel_for(std::ssize(blocks), options_.threads, [&](Index block, int /*thread*/) {
      const RowRange rows = blocks[to_size(block)];
      SplineBasis spline;
      for (Index point = 0; point < points; ++point) {
        evaluate_point(point, rows.of(times), spline, values + rows.begin * points + point);
      }
    });
  }

 private:
  std::vector<double> times_within(TimeRange range) const {
    return slicing_.output_times(input_times_, range, options_.times).times;
  }

  /// The old fields at one point, as a row for each time and a column for each source.
  std::vector<Complex> old_values(Index point, RowRange window) const {
    using Vector = Eigen::Map<const Eigen::VectorXcd>;
    std::vector<Complex> values;
    values.reserve(to_size(window.size()) * harmonics_.size());
    for (Index row = window.begin; row < window.end; ++row) {
      for (std::size_t s = 0; s < harmonics_.size(); ++s) {
        const Index columns = columns_of(bound_.sources[s]);
        const Vector modes(bound_.sources[s].data().data() + row * columns, columns);
        values.push_back(
            modes.cwiseProduct(Vector(&harmonics_[s][to_size(point * columns)], columns)).sum());
      }
    }
    return values;
  }

  void evaluate_point(Index point, std::span<const double> times, SplineBasis& spline,
                      Complex* out) const {
    const PointMap& map = maps_[to_size(point)];
    const auto old_time = [&](double time) { return time / map.k + map.alpha; };
    const int degree = options_.spline_degree;
    const RowRange window =
        spline_rows(input_times_, old_time(times.front()), old_time(times.back()), degree);
    const Index sources = std::ssize(harmonics_);
    std::vector<Complex> coefficients = old_values(point, window);
    spline.reset(window.of(input_times_), degree);
    spline.solve(coefficients.data(), coefficients.data(), sources);

    const std::vector<BoundTerm>& terms = bound_.targets.front().terms;
    std::vector<Complex> factors;
    factors.reserve(terms.size());
    for (const BoundTerm& term : terms) {
      factors.push_back(term.factor(map.k, map.eth2_alpha));
      if (!jets_.empty()) factors.back() *= term.jet_factor(jets_[to_size(point)]);
    }

    for (const double time : times) {
      const auto [first, weights] = spline.stencil(old_time(time));
      const Complex x = time / map.k * map.eth_log_k - map.eth_alpha;
      Complex sum = 0.0;
      for (std::size_t t = 0; t < terms.size(); ++t) {
        const BoundTerm& term = terms[t];
        Complex value = term.source < 0 ? 1.0 : 0.0;
        for (Index b = 0; term.source >= 0 && b <= degree; ++b) {
          value += weights[to_size(b)] * coefficients[to_size((first + b) * sources + term.source)];
        }
        for (int i = 0; i < term.powers[LawTerm::x]; ++i) value *= x;
        for (int i = 0; i < term.powers[LawTerm::conj_x]; ++i) value *= std::conj(x);
        sum += factors[t] * value;
      }
      if (!std::isfinite(std::norm(sum))) bound_.fail_not_finite();
      *out = sum;
      out += maps_.size();
    }
  }

  BoundLaws bound_;
  const TransformOptions& options_;
  Slicing slicing_;
  std::span<const double> input_times_;
  std::vector<PointMap> maps_;
  std::vector<Jet> jets_;                   // For each point, if the law needs them.
  std::vector<Buffer<Complex>> harmonics_;  // For each source, a row for each point.
};

}  // namespace

Signal values_along(const ValuesRequest& bound, const SpatialRotor& point,
                    const TransformOptions& options) {
  require_unit_rotor(point);
  const PointValues evaluator(bound, {&point, 1}, options);
  Signal signal{evaluator.times_of_first_point(), {}};
  signal.values.resize(signal.times.size());
  evaluator.evaluate(signal.times, signal.values.data());
  return signal;
}

GridSignal values_on(const ValuesRequest& bound, const Grid& grid,
                     const TransformOptions& options) {
  std::vector<SpatialRotor> points;
  points.reserve(to_size(grid.size()));
  for (int ring = 0; ring < grid.rings(); ++ring) {
    for (int k = 0; k < grid.ring_size(); ++k) points.push_back(grid.rotor(ring, k));
  }
  const PointValues evaluator(bound, points, options);
  GridSignal signal{evaluator.times_of_sphere(), {}};
  signal.values.resize({signal.times.size(), to_size(grid.rings()), to_size(grid.ring_size())});
  evaluator.evaluate(signal.times, signal.values.data());
  return signal;
}

}  // namespace bms::detail
