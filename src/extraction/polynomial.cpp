// The fit in 1/r. It goes through the times in blocks, so no sphere is ever copied or resampled
// whole.
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <limits>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"
#include "bms/extraction/extrapolation.hpp"
#include "core/parallel.hpp"
#include "extraction/retarded_sphere.hpp"
#include "sphere/expressions/scratch.hpp"
#include "waveform/local_spline.hpp"

namespace bms {
namespace detail {
namespace {

constexpr double tolerable_noise_gain = 100;
constexpr double tolerable_change = 0.1;

/// The constant term of a least-squares polynomial, as weights on the values that it is fitted to.
class ConstantTerm {
 public:
  ConstantTerm(Index points, int order) : basis_(points, order + 1), at_zero_(order + 1) {}

  /// With polynomials q_k that are orthonormal on the points x, the weights are the sum of
  /// q_k(0) q_k(x). Its last term is the change from the order below.
  void weigh(const Eigen::VectorXd& x, Eigen::Ref<Eigen::VectorXd> weights,
             Eigen::Ref<Eigen::VectorXd> change) {
    const Index order = basis_.cols() - 1;
    at_zero_[0] = 1 / std::sqrt(static_cast<double>(x.size()));
    basis_.col(0).setConstant(at_zero_[0]);
    weights = at_zero_[0] * basis_.col(0);
    for (Index k = 1; k <= order; ++k) {
      basis_.col(k) = x.cwiseProduct(basis_.col(k - 1));
      at_zero_[k] = 0;
      for (Index j = 0; j < k; ++j) {
        const double overlap = basis_.col(j).dot(basis_.col(k));
        basis_.col(k) -= overlap * basis_.col(j);
        at_zero_[k] -= overlap * at_zero_[j];
      }
      const double length = basis_.col(k).norm();
      basis_.col(k) /= length;
      at_zero_[k] /= length;
      change = at_zero_[k] * basis_.col(k);
      weights += change;
    }
    if (order == 1) {  // The outermost sphere is a better guess than the mean of all.
      change = weights;
      change[x.size() - 1] -= 1;
    }
  }

 private:
  Eigen::MatrixXd basis_;
  Eigen::VectorXd at_zero_;
};

/// One sphere's spline at the times of a block.
class SphereInBlock {
 public:
  SphereInBlock(const RetardedSphere& sphere, std::span<const double> times, int degree)
      : spline_(sphere.times, row_at(sphere.times, times.front()),
                row_at(sphere.times, times.back()) + 2, degree) {
    stencils_.reserve(times.size());
    for (const double time : times) stencils_.push_back(spline_.basis().stencil(time));
  }

  /// Calls take(i, row) with the values at each time, of a table with a row for each sample.
  template <class Take>
  void interpolate(const Complex* from_first, Index columns, Take take) const {
    fields::Scratch memory((spline_.size() + 1) * columns);
    Complex* const row = memory.data() + spline_.size() * columns;
    spline_.basis().solve(from_first, memory.data(), columns);
    for (Index i = 0; i < std::ssize(stencils_); ++i) {
      spline_.apply(stencils_[to_size(i)], memory.data(), columns, row);
      take(i, row);
    }
  }

  Index first() const { return spline_.first(); }
  Index size() const { return spline_.size(); }

 private:
  LocalSpline spline_;
  std::vector<SplineBasis::Stencil> stencils_;
};

/// Adds the fit to these rows of the result, which are zero, and sets their error. Returns the
/// largest gain in noise. The spheres go outward.
double fit_block(std::span<const RetardedSphere> spheres, const ExtrapolationOptions& options,
                 Index first, Index rows, Extrapolated& result) {
  const auto times = std::span(result.waveform.times()).subspan(to_size(first), to_size(rows));
  const Index count = std::ssize(spheres);
  std::vector<SphereInBlock> splines;
  splines.reserve(spheres.size());
  Eigen::MatrixXd radii(count, rows);
  for (Index j = 0; j < count; ++j) {
    const RetardedSphere& sphere = spheres[to_size(j)];
    const SphereInBlock& spline = splines.emplace_back(sphere, times, options.spline_degree);
    const auto from = sphere.areal_radius.begin() + spline.first();
    const std::vector<Complex> samples(from, from + spline.size());
    spline.interpolate(samples.data(), 1,
                       [&](Index i, const Complex* r) { radii(j, i) = r->real(); });
  }

  Eigen::MatrixXd weights(count, rows);
  Eigen::MatrixXd changes(count, rows);
  ConstantTerm fit(count, options.order);
  Eigen::VectorXd x(count);
  for (Index i = 0; i < rows; ++i) {
    x = radii(0, i) / radii.col(i).array();
    fit.weigh(x, weights.col(i), changes.col(i));
  }

  // The weights are real, so the two parts of a mode are just two numbers.
  const Index width = 2 * std::ssize(result.waveform.row(0));
  Eigen::Map<Eigen::MatrixXd> sum(reinterpret_cast<double*>(result.waveform.row(first).data()),
                                  width, rows);
  Eigen::MatrixXd difference = Eigen::MatrixXd::Zero(width, rows);
  for (Index j = 0; j < count; ++j) {
    const RetardedSphere& sphere = spheres[to_size(j)];
    const std::span<const Complex> start = sphere.waveform->row(splines[to_size(j)].first());
    const auto add = [&](Index i, const Complex* modes) {
      const Eigen::Map<const Eigen::VectorXd> values(reinterpret_cast<const double*>(modes), width);
      const double scale = sphere.scale_at(radii(j, i));
      sum.col(i) += scale * weights(j, i) * values;
      difference.col(i) += scale * changes(j, i) * values;
    };
    splines[to_size(j)].interpolate(start.data(), std::ssize(start), add);
  }
  for (Index i = 0; i < rows; ++i) result.error[to_size(first + i)] = difference.col(i).norm();
  return weights.cwiseAbs().colwise().sum().maxCoeff();
}

void check_order(int order, std::size_t radii) {
  if (order < 1) fail<InvalidArgument>("the order is ", order, "; it must be at least 1");
  if (order > extrapolation_order_limit) {
    fail<LimitExceeded>("the order ", order, " is past the limit of ", extrapolation_order_limit);
  }
  if (radii > to_size(order)) return;
  fail<InsufficientData>(
      "too few radii: a fit of order ", order, " needs at least ", order + 1, ", and there ",
      radii == 1 ? "is " : "are ", radii,
      radii > 1 ? text("; use --order ", radii - 1)
                : "; psi4 at one radius can be extrapolated perturbatively (--perturbative)");
}

/// In increasing radius. Throws unless they differ in that, and hold the same quantity.
std::vector<const ExtractionSphere*> outward(std::span<const ExtractionSphere> spheres) {
  const auto radius = [](const ExtractionSphere* sphere) { return coordinate_radius(*sphere); };
  std::vector<const ExtractionSphere*> sorted;
  sorted.reserve(spheres.size());
  for (const ExtractionSphere& sphere : spheres) sorted.push_back(&sphere);
  std::ranges::sort(sorted, {}, radius);
  for (std::size_t j = 1; j < sorted.size(); ++j) {
    if (radius(sorted[j]) == radius(sorted[j - 1])) {
      fail<InvalidArgument>("the radius ", radius(sorted[j]), " is given twice");
    }
    const auto require = [&](bool same, const char* what) {
      if (same) return;
      fail<InvalidArgument>("the spheres at the radii ", radius(sorted[j - 1]), " and ",
                            radius(sorted[j]), " differ in ", what, "; make them alike first");
    };
    const AnyWaveform& a = sorted[j - 1]->waveform;
    const AnyWaveform& b = sorted[j]->waveform;
    require(a.field() == b.field(), "their field");
    require(conversion_factor(a.field(), a.convention(), b.convention()) == 1, "their convention");
    require(a.metadata().psi4_sign_reversed == b.metadata().psi4_sign_reversed, "their sign");
    require(a.metadata().mass_scaled_out == b.metadata().mass_scaled_out, "their unit of mass");
  }
  return sorted;
}

TimeRange overlap_of(std::span<const RetardedSphere> spheres) {
  const auto& late = *std::ranges::max_element(spheres, {}, [](auto& s) { return s.times[0]; });
  const auto& early =
      *std::ranges::min_element(spheres, {}, [](auto& s) { return s.times.back(); });
  if (late.times.front() >= early.times.back()) {
    fail<InsufficientData>("the radii do not overlap in retarded time: ",
                           early.waveform->metadata().radius.value_or(0), " ends at ",
                           early.times.back(), ", and ",
                           late.waveform->metadata().radius.value_or(0), " begins at ",
                           late.times.front(), "; choose radii that are closer (--radii)");
  }
  return {late.times.front(), early.times.back()};
}

/// Each step is the shortest that any sphere takes there.
std::vector<double> shared_times(std::span<const RetardedSphere> spheres, TimeRange range) {
  std::vector<double> times;
  std::vector<std::size_t> next(spheres.size(), 1);
  for (double time = range.first; time <= range.last;) {
    times.push_back(time);
    double step = std::numeric_limits<double>::infinity();
    for (std::size_t j = 0; j < spheres.size(); ++j) {
      const std::vector<double>& own = spheres[j].times;
      while (next[j] + 1 < own.size() && own[next[j]] <= time) ++next[j];
      step = std::min(step, own[next[j]] - own[next[j] - 1]);
    }
    time = std::max(time + step, std::nextafter(time, time + 1 + std::abs(time)));
  }
  return times;
}

}  // namespace
}  // namespace detail

Extrapolated extrapolate(std::span<const ExtractionSphere> spheres,
                         const ExtrapolationOptions& options) {
  using detail::Index, detail::to_size;
  for (const ExtractionSphere& sphere : spheres) detail::coordinate_radius(sphere);
  detail::check_order(options.order, spheres.size());
  const std::vector<const ExtractionSphere*> sorted = detail::outward(spheres);
  std::vector<detail::RetardedSphere> rays(sorted.size());
  detail::parallel_for(std::ssize(sorted), options.threads, [&](Index j, int /*thread*/) {
    rays[to_size(j)] = detail::retarded(*sorted[to_size(j)], options);
  });
  const std::vector<double> times =
      detail::shared_times(rays, detail::wanted_times(detail::overlap_of(rays), options));

  const AnyWaveform& outermost = sorted.back()->waveform;
  const auto [fewest, most] =
      std::ranges::minmax(rays, {}, [](const auto& ray) { return ray.waveform->ell_max(); });
  const int ell_max = fewest.waveform->ell_max();
  Extrapolated result{.waveform = {outermost.field(), times, ell_max, outermost.convention()},
                      .error = {times, std::vector<double>(times.size())},
                      .assumptions = detail::assumptions_for(spheres, options)};
  if (most.waveform->ell_max() > ell_max) {
    emit_warning(
        detail::text("the sphere at radius ", fewest.waveform->metadata().radius.value_or(0),
                     " ends at l = ", ell_max, ", so the higher modes of the others are left out"));
  }

  std::vector<double> gains(to_size(detail::thread_count(options.threads)));
  detail::parallel_runs(std::ssize(times), detail::fields::block_rows, options.threads,
                        [&](Index first, Index rows, int thread) {
                          double& gain = gains[to_size(thread)];
                          gain =
                              std::max(gain, detail::fit_block(rays, options, first, rows, result));
                        });
  result.noise_gain = std::ranges::max(gains);

  const std::string radii = detail::separated(sorted, ",", [](const ExtractionSphere* sphere) {
    return detail::coordinate_radius(*sphere);
  });
  detail::complete(result, outermost.metadata(), options, "from the radii " + radii);
  if (!std::isfinite(result.relative_error)) {
    for (const ExtractionSphere& sphere : spheres) {
      const AnyWaveform& f = sphere.waveform;
      detail::check_finite(
          detail::text(f.field().name, " at radius ", detail::coordinate_radius(sphere)),
          f.field().spin_weight, f.times(), f.data());
    }
    detail::fail<InvalidArgument>("the fit over the radii ", radii,
                                  " has no finite solution; check that their areal radii differ");
  }
  if (result.noise_gain > detail::tolerable_noise_gain) {
    emit_warning(detail::text("a fit of order ", options.order,
                              " over these radii magnifies noise ", std::round(result.noise_gain),
                              " times; use a lower --order, or radii that are further apart"));
  } else if (result.relative_error > detail::tolerable_change) {
    emit_warning(detail::text(
        "the fit has not converged: order ", options.order, " changes the result by ",
        std::round(100 * result.relative_error),
        "%; leave out spheres where the grid is coarse or the source is near (--radii), "
        "try another --order, or use --perturbative"));
  }
  return result;
}

}  // namespace bms
