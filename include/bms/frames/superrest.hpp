// The superrest frame, and the post-Newtonian one (Mitman et al., arXiv:2208.04356).
// docs/frames.md has the definitions.
#pragma once

#include <optional>
#include <type_traits>
#include <vector>

#include "bms/frames/center_of_mass.hpp"
#include "bms/frames/mismatch.hpp"
#include "bms/frames/reframed.hpp"
#include "bms/group/generator.hpp"
#include "bms/transform/complete_times.hpp"

namespace bms {

/// The highest l of the supertranslation that the superrest solver looks for.
inline constexpr int superrest_ell_limit = 64;

/// What must vanish in the new frame, and so fixes its velocity.
enum class BoostFrom {
  momentum,        ///< The mean of P.
  center_of_mass,  ///< The slope of the line through G / E.
};

struct SuperrestOptions {
  /// The new observer's times over which the charges are averaged. By default it reaches 50 to each
  /// side of the given time, or half way to the nearer end of the data if that is less. With a
  /// `target_strain` or a `binary` it reaches 250.
  std::optional<TimeRange> window{};

  /// The Moreschi supermomentum that l >= 2 must match, at the new observer's times. Default: zero.
  std::optional<TimeSeries<0>> target{};

  /// The supertranslation's highest l, at least 1. Default: that of psi2 or of the shear, whichever
  /// is lower.
  std::optional<int> frame_ell_max{};

  /// What every residual must get below.
  double frame_tolerance = 1e-10;
  int max_iterations = 50;

  /// For the final transformation. The search uses its `ell_max`, `spline_degree`, `rings` and
  /// `threads`.
  TransformOptions transform{};

  /// A model's strain, which fixes the rotation, the time and the phase. The given time and the
  /// window are then on its clock.
  std::optional<Waveform<Strain>> target_strain{};
  /// The modes that fix the time and the phase. Default: those that are not zero in the model.
  ModeList modes{};
  /// How far the search for the model's clock may shift the times. Default: as the data allow.
  std::optional<double> max_time_shift{};

  /// Fits G / E with the model of this binary, instead of with a line alone.
  std::optional<CircularBinary> binary{};
  /// Default: the centre of mass with a `target_strain` or a `binary`, and otherwise the momentum.
  std::optional<BoostFrom> boost_from{};
};

/// What is left of each condition. Each is of means over the window, and has no dimension.
struct SuperrestResiduals {
  double momentum = 0;        ///< |P| / E, or the slope of G / E
  double center_of_mass = 0;  ///< |G| / E^2
  double spin = 0;            ///< The length of the dimensionless spin's part across z.
  double supermomentum = 0;   ///< The root mean square of l >= 2, less the target, over E.

  // With a target strain, these two take the place of the spin.
  double tilt = 0;            ///< The angle between the axes about which the two turn.
  double time_and_phase = 0;  ///< The relative change of the strain that would still gain.
};

struct SuperrestFrame {
  /// A boost, a supertranslation and a rotation, in that order.
  BmsElement element;
  TimeRange window{};
  SuperrestResiduals residuals;
  int iterations = 0;

  /// The changes of the new frame that the conditions leave free: a time translation and a turn
  /// about z, and without spin the other two turns. A target strain leaves none, unless it is a
  /// pure tone.
  std::vector<BmsGenerator> undetermined;

  /// Of the strain in this frame with the target strain, if there is one.
  std::optional<Comparison> comparison{};
};

namespace detail {
SuperrestFrame find_superrest(const ErasedData& data, double time, const SuperrestOptions& options);
}

/// The frame in which, on average over a window about `time`, the momentum, the centre-of-mass
/// charge and the l >= 2 Moreschi supermomentum vanish, and the spin points along +z. The two
/// observers' clocks agree at `time`, and the axes turn as little as they can.
///
/// With a model's `target` and `target_strain`, this is the post-Newtonian frame.
///
/// The bundle needs psi1 to psi4, and the shear or the strain. Throws InsufficientData if the
/// window leaves the data, and NoConvergence if a residual stays above the tolerance.
SuperrestFrame find_superrest_frame(const AnyBundle& data, double time,
                                    const SuperrestOptions& options = {});

template <Field... Fs>
SuperrestFrame find_superrest_frame(const Bundle<Fs...>& data, double time,
                                    const SuperrestOptions& options = {}) {
  using detail::is_among;
  using Radiation = std::conditional_t<is_among<Shear, Fs...>, Shear, Strain>;
  constexpr bool complete = is_among<Psi1, Fs...> && is_among<Psi2, Fs...> &&
                            is_among<Psi3, Fs...> && is_among<Psi4, Fs...> &&
                            is_among<Radiation, Fs...>;
  static_assert(complete,
                "the superrest frame needs a bundle that holds Psi1 to Psi4, and Shear or Strain");
  detail::ErasedData erased{data.views(), {}};
  if constexpr (complete) {
    erased.apply = [&data](const TransformPlan& plan) {
      return detail::as_fields(plan.apply<Psi1, Psi2, Radiation>(data));
    };
  }
  return detail::find_superrest(erased, time, options);
}

template <Transformable Data>
  requires(!detail::BundleLike<Data>)
SuperrestFrame find_superrest_frame(const Data& data, double time,
                                    const SuperrestOptions& options = {}) {
  constexpr bool bundle = detail::BundleLike<detail::TransformResult<Data>>;
  static_assert(bundle,
                "the superrest frame needs a bundle that holds Psi1 to Psi4, and Shear or Strain");
  if constexpr (bundle) {
    return find_superrest_frame(data.evaluate(), time, options);
  } else {
    return {};
  }
}

/// Finds that frame, and transforms all the data to it.
template <Transformable Data>
auto to_superrest_frame(const Data& data, double time, const SuperrestOptions& options = {}) {
  return detail::reframed(data, find_superrest_frame(data, time, options), options.transform);
}

}  // namespace bms
