// What a transformation says about its own result.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>

namespace bms {

/// Errors are norms over the sphere at the worst time, relative to the field's peak norm, and for a
/// bundle those of its worst field. They are NaN if the options said not to estimate them.
struct TransformReport {
  double tolerance = 0;

  /// From the finite grid.
  double aliasing_error = 0;

  /// From the spline in time. Only finer input or a higher degree can lower it.
  double interpolation_error = 0;

  /// The fraction of the power, summed over time, that moved above the output's `ell_max`. It does
  /// not affect the modes that are kept. Values below 1e-14 are rounding.
  double power_lost = 0;

  /// Input samples at each end whose slices were incomplete. Zero if the times were given.
  std::size_t cut_at_start = 0;
  std::size_t cut_at_end = 0;

  /// The coarsest and the finest grid used. Zero if none was needed.
  int fewest_rings = 0;
  int most_rings = 0;

  int spline_degree = 0;

  double error() const { return aliasing_error + interpolation_error; }
  bool tolerance_met() const { return error() <= tolerance; }

  /// One sentence on why the tolerance was missed and what would help; empty if it was not.
  std::string warning() const;
};

/// A few lines, one for each figure.
std::ostream& operator<<(std::ostream& stream, const TransformReport& report);

/// A result with its report: `auto [seen, report] = transform(h, g);`
template <class Data>
struct Transformed {
  Data data;
  TransformReport report;
};

}  // namespace bms
