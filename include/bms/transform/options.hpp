// What a user can ask of a transformation.
#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace bms {

/// The most rings that the engine's grid may have. It then resolves l = 255.
inline constexpr int ring_limit = 256;

/// Meant for designated initialisers: `transform(h, g, {.tolerance = 1e-8, .ell_max = 12})`.
struct TransformOptions {
  /// The error to stay below at each time: a norm over the sphere, relative to the peak norm.
  double tolerance = 1e-10;

  /// The output's highest l. By default each field keeps its own, or has that of the modes which
  /// its law adds, if that is higher.
  std::optional<int> ell_max{};

  /// The new observer's times, all within `complete_times`. By default they are
  /// (u - mean of alpha) / gamma for each input time u (eq:u_prime_indexed), cut to that range.
  std::optional<std::vector<double>> times{};

  /// 3, 5 or 7.
  int spline_degree = 5;

  /// A fixed grid of this many Gauss-Legendre rings, each with twice as many points, rounded up to
  /// a multiple of 4. By default the grid is chosen to meet the tolerance, block by block in time.
  std::optional<int> rings{};

  /// 0 uses OpenMP's default: every core, or OMP_NUM_THREADS. Results do not depend on it.
  int threads = 0;

  /// Whether to measure the errors for the report. With a fixed grid, false skips every trial run.
  bool estimate_errors = true;

  /// Called on the caller's thread with the fraction done, last with 1. Throw from it to cancel.
  std::function<void(double)> progress{};

  /// In place of `ell_max`: for each field the lowest l above which less is left than the
  /// tolerance, or than the input's noise, but not below the default.
  bool auto_ell_max = false;

  /// Warns of a missed tolerance even if the input's noise is the cause. Any `tolerance` other than
  /// the default implies it.
  bool require_tolerance = false;
};

}  // namespace bms
