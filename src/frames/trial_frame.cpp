#include "frames/trial_frame.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/frames/reframed.hpp"
#include "bms/group/basic_elements.hpp"
#include "bms/group/generator.hpp"
#include "bms/group/real_modes.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "transform/geometry/geometry.hpp"

namespace bms::detail {

BmsElement TrialFrame::element() const {
  const auto [kick, turn] = split_boost_rotation(lorentz);
  const Eigen::Vector3d v = velocity(kick);
  // translation(t) * L = L * translation(~L t L), and ~L t L = gamma (t - v in the new axes).
  const double gamma = 1 / std::sqrt(1 - v.squaredNorm());
  return BmsElement(lorentz_boost(v)) * rotation(turn) *
         translation(gamma * old_centre - new_centre,
                     -gamma * old_centre * rotate(reverse(turn), v)) *
         (alpha.ell_max() > 1 ? BmsElement(supertranslation(alpha))
                              : BmsElement(Chain(translation_part(alpha))));
}

void TrialFrame::move_to(const Rotor& next) {
  if (root_mean_square(alpha) > 0) {
    const BmsElement back = Chain(lorentz_product(reverse(next), lorentz));
    alpha = adjoint(back, {alpha}, alpha.ell_max()).value.supertranslation;
  }
  lorentz = next;
}

void TrialFrame::advance(const BmsGenerator& step) {
  move_to(lorentz_product(lorentz, exp(to_bivector(step))).rotor());
  alpha += step.supertranslation;
}

SpatialRotor tilt_toward(const Eigen::Vector3d& axis) {
  const auto smallest = [](const Eigen::Vector3d& n) -> SpatialRotor {
    const double across = n.head<2>().squaredNorm();
    const double one_plus_z = n.z() >= 0 ? 1 + n.z() : across / (1 - n.z());
    return normalized(quaternion(one_plus_z, -n.y(), n.x(), 0));
  };
  const Eigen::Vector3d n = axis.normalized();
  if (n.z() >= 0 || n.head<2>().norm() > 1e-3) return smallest(n);
  return quaternion(0, 1, 0, 0) * smallest({n.x(), -n.y(), -n.z()});
}

void check_same_units(const AnyWaveformView& data, const AnyWaveformView& target) {
  const Metadata a = data.metadata();
  const Metadata b = target.metadata();
  if (a.mass_scaled_out != b.mass_scaled_out || a.radius_scaled_out != b.radius_scaled_out) {
    fail<InvalidArgument>(
        "only one of the two waveforms has its mass or radius scaled out; bring "
        "them to the same units");
  }
}

void check_solver_limits(int frame_ell_max, int ell_limit, int max_iterations) {
  if (frame_ell_max < 1) {
    fail<InvalidArgument>("the frame's highest l is ", frame_ell_max, "; it must be at least 1");
  }
  if (frame_ell_max > ell_limit) {
    fail<LimitExceeded>("a frame up to l = ", frame_ell_max, " is past the limit of ", ell_limit,
                        "; give a lower one");
  }
  if (max_iterations < 1) {
    fail<InvalidArgument>("the most iterations are ", max_iterations, "; allow at least 1");
  }
}

ErasedData erased_field(const AnyWaveformView& field) {
  return {{field}, [field](const TransformPlan& plan) { return as_fields(plan.apply(field)); }};
}

WindowObserver::WindowObserver(const ErasedData& data, std::vector<double> times, int ell_max,
                               const TransformOptions& options)
    : data_(data),
      options_{.tolerance = options.tolerance,
               .ell_max = ell_max,
               .times = std::move(times),
               .spline_degree = options.spline_degree,
               .threads = options.threads,
               .estimate_errors = false} {
  check_options(options);
  if (options.rings) options_.rings = std::max(*options.rings, ell_max + 1);
}

std::vector<AnyWaveform> WindowObserver::seen_by(const BmsElement& g) {
  const std::span<const double> times = data_.fields.front().times();
  check_spline(options_.spline_degree, times.size());
  const TransformPlan plan = [&] {
    try {
      return TransformPlan(times, g, options_);
    } catch (const InsufficientData&) {
      fail<InsufficientData>("in the frame that the search has reached, the window from ",
                             options_.times->front(), " to ", options_.times->back(),
                             " is outside the data, whose times run from ", times.front(), " to ",
                             times.back(), "; choose a window further from their ends");
    }
  }();
  auto [fields, report] = data_.apply(plan);
  last_rings_ = report.most_rings;
  return std::move(fields);
}

void WindowObserver::keep_grid(int rings) {
  if (rings > 0) options_.rings = rings;
}

}  // namespace bms::detail
