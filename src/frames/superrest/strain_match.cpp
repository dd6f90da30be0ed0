// With w the unit angular velocity of the news, the tilt makes the mean of |w - w_target|^2
// stationary. Among the frames that keep it so, the time and the turn about the mean of w_target
// bring the strains closest. Both are linearised about the target, so the Jacobian is set up once.
#include "frames/superrest/strain_match.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"
#include "bms/frames/angular_velocity.hpp"
#include "bms/frames/lie_derivative.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "frames/alignment/field_pairs.hpp"
#include "frames/alignment/rigid_match.hpp"
#include "frames/comparison/matching.hpp"
#include "transform/wording.hpp"

namespace bms::detail {
namespace {

constexpr const char* sign_remedy =
    "; negate the target strain (--flip-target-sign), and not the supermomentum";

Waveform<Strain> shared_part(const Waveform<Strain>& target, const AnyWaveformView& data,
                             TimeRange window, int degree) {
  check_same_units(data, target);
  const Waveform<Strain> part = time_window(target, window);
  check_finite("the target strain", Strain::spin_weight, part.times(), part.data());
  if (std::ssize(part.times()) <= degree) {
    fail<InsufficientData>("the window holds ", part.size(), " times of the target strain, but ",
                           "needs ", degree + 1, "; choose a longer one");
  }
  int ell_max = 0;
  for (const ModeNumber mode : nonzero_modes(part)) {
    if (mode.m != 0 || ell_max > 0) ell_max = mode.ell;
  }
  if (ell_max == 0) {
    fail<InvalidArgument>(
        "the target strain is zero or symmetric about z in the window, so it fixes no phase; match "
        "its supermomentum alone");
  }
  return band_limit(part, std::min(ell_max, data.ell_max()));
}

/// At a tenth of a radian of the signal apart. Closer samples would only add noise to the axis,
/// which has a second derivative in it.
Waveform<Strain> thinned_strain(const Waveform<Strain>& h, int degree) {
  const std::vector<double>& all = h.times();
  const Waveform<News> news = news_of(h, degree);
  const double frequency = time_average(norm(dot(news, degree))) / time_average(norm(news));
  const double step = std::min((all.back() - all.front()) / 64, 0.1 / frequency);
  std::vector<double> times{all.front()};
  for (const double time : all) {
    if (time - times.back() >= step) times.push_back(time);
  }
  if (std::ssize(times) <= degree) return h;
  return Waveform<Strain>(sampled_at(h, times, degree));
}

ModeList matched_modes(const Waveform<Strain>& target, const ModeList& listed) {
  if (listed.empty()) return nonzero_modes(target);
  return modes_to_compare(Strain::spin_weight, target.ell_max(), listed);
}

Series<Eigen::Vector3d> unit_vectors(const Series<Eigen::Vector3d>& vectors) {
  return pointwise(vectors, [](const Eigen::Vector3d& vector) { return vector.normalized(); });
}

}  // namespace

StrainMatch::StrainMatch(std::span<const AnyWaveformView> fields, const Waveform<Strain>& target,
                         TimeRange window, const SuperrestOptions& options,
                         const TransformOptions& accuracy)
    : options_(options),
      degree_(accuracy.spline_degree),
      data_(erased_field(field_like(target, fields))),
      whole_target_(shared_part(target, data_.fields.front(), window, degree_)),
      target_(thinned_strain(whole_target_, degree_)),
      modes_(matched_modes(target_, options.modes)),
      observer_(data_, target_.times(), target_.ell_max(), accuracy),
      weights_(SampleRule(target_.times(), std::ssize(target_.times())).weights) {
  norm_ = weighted(target_).norm();
  if (!(norm_ > 0)) {
    fail<InvalidArgument>("the target strain vanishes in the modes listed; list others");
  }
  linearize();
}

Eigen::VectorXcd StrainMatch::weighted(const TimeSeries<-2>& strain) const {
  Eigen::VectorXcd all(static_cast<Index>(strain.size() * modes_.size()));
  Index next = 0;
  for (std::size_t i = 0; i < strain.size(); ++i) {
    const double scale = std::sqrt(weights_[i]) / norm_;
    for (const auto [ell, m] : modes_) all[next++] = scale * strain(i, ell, m);
  }
  return all;
}

void StrainMatch::linearize() {
  const Series<Eigen::Vector3d> omega = angular_velocity(news_of(target_, degree_), degree_);
  orbital_frequency_ = time_average(norm(omega), degree_);
  axis_ = unit_vectors(omega);
  const Eigen::Vector3d mean_axis = time_average(axis_, degree_);
  if (!(mean_axis.norm() > 1e-3)) {
    fail<InvalidArgument>(
        "the target strain turns about no axis in the window, so it fixes no rotation; match its "
        "supermomentum alone");
  }
  axes_.col(2) = mean_axis.normalized();
  axes_.col(0) = axes_.col(2).unitOrthogonal();
  axes_.col(1) = axes_.col(2).cross(axes_.col(0));

  jacobian_.resize(static_cast<Index>(target_.size() * modes_.size()), 4);
  for (Index k = 0; k < 3; ++k) {
    jacobian_.col(k) = weighted(lie_derivative(target_, {.rotation = axes_.col(k)}, {}, degree_));
  }
  const Waveform<News> rate(sampled_at(news_of(whole_target_, degree_), target_.times(), degree_));
  jacobian_.col(3) = weighted(rate);
  for (Index j = 0; j < 4; ++j) {
    for (Index k = 0; k < 4; ++k) metric_(j, k) = jacobian_.col(j).dot(jacobian_.col(k)).real();
  }

  // A turn by theta adds w x theta to w, and a wait adds its multiple of dot(w).
  const Series<Eigen::Vector3d> sway = dot(axis_, degree_);
  Eigen::Matrix<double, 2, 4> tilts = Eigen::Matrix<double, 2, 4>::Zero();
  for (std::size_t i = 0; i < axis_.size(); ++i) {
    Eigen::Matrix<double, 3, 4> change;
    for (Index k = 0; k < 3; ++k) change.col(k) = axis_[i].cross(axes_.col(k));
    change.col(3) = sway[i];
    tilts += weights_[i] * change.leftCols<2>().transpose() * change;
  }
  tilt_inverse_ = tilts.leftCols<2>().eval().inverse();

  // The turn and the wait, each with the tilt that goes with it, in radians of the orbit.
  Eigen::Matrix<double, 4, 2> free;
  free.topRows<2>() = -tilt_inverse_ * tilts.rightCols<2>();
  free.bottomRows<2>().setIdentity();
  free.col(1) /= orbital_frequency_;
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d> curvature;
  curvature.computeDirect(free.transpose() * metric_ * free);
  phase_inverse_.setZero();
  for (Index k = 0; k < 2; ++k) {
    const Eigen::Vector4d direction = free * curvature.eigenvectors().col(k);
    if (curvature.eigenvalues()[k] > 1e-9 * curvature.eigenvalues()[1]) {
      phase_inverse_ += direction * direction.transpose() / curvature.eigenvalues()[k];
    } else {
      const Eigen::Vector4d unit = direction.normalized();
      undetermined_.push_back(
          {Translation(unit[3], Eigen::Vector3d::Zero()).modes(), axes_ * unit.head<3>()});
    }
  }
}

// The news has no offset for the supertranslation to remove. A steady orbit matches again after
// each half turn, and only the memory tells those matches apart; so the one nearest to the data's
// own clock is followed up too.
std::vector<TrialFrame> StrainMatch::starts(int frame_ell_max) {
  const Waveform<News> news = news_of(Waveform<Strain>(data_.fields.front().copy()), degree_);
  const Waveform<News> wanted = news_of(target_, degree_);
  const auto shift_of = [](const TrialFrame& frame) {
    return frame.old_centre - frame.new_centre + translation_part(frame.alpha).dt();
  };
  AlignmentOptions search{
      .max_time_shift = options_.max_time_shift,
      .transform = {.spline_degree = degree_, .threads = options_.transform.threads}};
  std::vector<RigidMatch> matches{rigid_match(news, wanted, search)};
  if (const std::optional<double> opposite = matches.front().opposite) {
    emit_warning(text("the opposite sign of the target strain fits better, with a residual of ",
                      roughly(*opposite), " against ", roughly(matches.front().residual),
                      sign_remedy));
    warned_ = true;
  }
  const double quarter_orbit = std::numbers::pi / 2 / orbital_frequency_;
  if (std::abs(shift_of(matches.front().frame)) > quarter_orbit &&
      news.times().front() <= wanted.times().front() &&
      news.times().back() >= wanted.times().back()) {
    search.max_time_shift = std::min(quarter_orbit, search.max_time_shift.value_or(quarter_orbit));
    RigidMatch near = rigid_match(news, wanted, search);
    if (near.residual < 3 * matches.front().residual + 0.01 &&
        std::abs(shift_of(near.frame) - shift_of(matches.front().frame)) > quarter_orbit / 4) {
      matches.insert(matches.begin(), std::move(near));
    }
  }
  std::vector<TrialFrame> frames;
  frames.reserve(matches.size());
  for (const RigidMatch& match : matches) {
    const double centre = match.frame.new_centre;
    frames.push_back(
        {centre + shift_of(match.frame), centre, Modes<0>(frame_ell_max), match.frame.lorentz});
  }
  return frames;
}

Waveform<Strain> StrainMatch::seen_by(const BmsElement& g) {
  Waveform<Strain> seen(std::move(observer_.seen_by(g).front()));
  observer_.keep_grid(observer_.last_rings());
  return seen;
}

RigidStep StrainMatch::step_from(const BmsElement& g) {
  const Waveform<Strain> seen = seen_by(g);
  const Series<Eigen::Vector3d> twist =
      cross(unit_vectors(angular_velocity(news_of(seen, degree_), degree_)), axis_);
  Eigen::Vector3d torque = Eigen::Vector3d::Zero();
  for (std::size_t i = 0; i < twist.size(); ++i) torque += weights_[i] * twist[i];
  Eigen::Vector4d tilt = Eigen::Vector4d::Zero();
  tilt.head<2>() = -tilt_inverse_ * (axes_.transpose() * torque).head<2>();

  const Eigen::VectorXcd excess = weighted(seen) - weighted(target_);
  Eigen::Vector4d gradient = metric_ * tilt;
  for (Index k = 0; k < 4; ++k) gradient[k] += jacobian_.col(k).dot(excess).real();
  const Eigen::Vector4d slide = -phase_inverse_ * gradient;
  const double change = std::sqrt(std::abs(slide.dot(metric_ * slide)));

  // The linear model holds for a fraction of the strain, and for about a radian of the orbit.
  const Eigen::Vector4d step =
      tilt + slide / std::max({1.0, change / 0.3, std::abs(slide[3]) * orbital_frequency_});
  return {axes_ * step.head<3>(), step[3], tilt.norm(), change};
}

Comparison StrainMatch::compared(const BmsElement& g) {
  return comparison_of(seen_by(g), target_, {target_.times().front(), target_.times().back()},
                       {.modes = modes_});
}

void StrainMatch::warn_of_differences(const BmsElement& g) {
  if (warned_) return;
  const Waveform<Strain> seen = seen_by(g);
  const double residual = (weighted(seen) - weighted(target_)).norm();
  const auto size_of_mean = [&](double sign) {
    const Modes<-2> mean = time_average(Waveform<Strain>(seen - sign * target_), degree_);
    double sum = 0;
    for (const auto [ell, m] : modes_) sum += std::norm(mean(ell, m));
    return std::sqrt(sum / (4 * std::numbers::pi)) / norm_;
  };
  const double offset = size_of_mean(1);
  const bool mostly_offset = offset > std::max(residual / 2, large_residual / 5);
  const std::string left = text("the strain differs from the target's by ", roughly(residual));
  if (mostly_offset && size_of_mean(-1) < offset / 2) {
    emit_warning(left + ", and its memory has the opposite sign" + sign_remedy);
  } else if (mostly_offset) {
    emit_warning(left +
                 ", mostly by a constant; give the supermomentum that goes with the target "
                 "strain's memory (--target), or leave m = 0 out of the modes");
  } else if (residual > large_residual) {
    emit_warning(left +
                 ", so the two do not match; check that they are of the same system and in "
                 "the same units, or try another window");
  }
}

}  // namespace bms::detail
