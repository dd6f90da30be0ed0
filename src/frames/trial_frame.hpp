// What both solvers iterate on: an element of fixed length, and the data that it sees in a window.
#pragma once

#include <vector>

#include "bms/frames/erased_data.hpp"
#include "bms/group/generator.hpp"

namespace bms::detail {

/// translation(old_centre) * lorentz(L) * supertranslation(alpha) * translation(-new_centre).
///
/// Steps change L and alpha, so the chain never grows. Boosts pivot on the centre, which keeps them
/// apart from translations however far the window is from u = 0.
struct TrialFrame {
  double old_centre;
  double new_centre;
  Modes<0> alpha;
  Rotor lorentz = 1.0;

  /// The same element as a boost, a rotation and a supertranslation.
  BmsElement element() const;

  /// Follows the frame by the Lorentz transformation that makes L into `next`. Alpha is carried
  /// along, and loses what a boost moves above its `ell_max`.
  void move_to(const Rotor& next);

  /// Follows the frame by a step about the new centre.
  void advance(const BmsGenerator& step);
};

/// The rotation by the smallest angle that takes z along `axis`. Within 1e-3 rad of -z, where that
/// is ill-conditioned, it is a half turn about x and then the smallest rotation.
SpatialRotor tilt_toward(const Eigen::Vector3d& axis);

void check_solver_limits(int frame_ell_max, int ell_limit, int max_iterations);

/// One standard field, whose law needs no other.
ErasedData erased_field(const AnyWaveformView& field);

/// Transforms the data at a few times only.
class WindowObserver {
 public:
  /// Takes the grid, spline, tolerance and threads from `options`.
  WindowObserver(const ErasedData& data, std::vector<double> times, int ell_max,
                 const TransformOptions& options);

  /// Throws InsufficientData if the slices of g leave the data.
  std::vector<AnyWaveform> seen_by(const BmsElement& g);

  /// The finest grid of the last call, or 0 if it needed none.
  int last_rings() const { return last_rings_; }

  /// From now on uses such a grid. That skips the trial runs, and makes the result a smooth
  /// function of g.
  void keep_grid(int rings);

 private:
  const ErasedData& data_;
  TransformOptions options_;
  int last_rings_ = 0;
};

}  // namespace bms::detail
