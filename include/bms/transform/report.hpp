// What a transformation says about its own result.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace bms {

/// Losing more than this fraction of the power is a warning.
inline constexpr double power_loss_limit = 1e-6;

/// An error that the input's own noise sets is a warning above this, whatever the tolerance.
inline constexpr double input_error_limit = 1e-5;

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

  /// Whether the user asked for the tolerance, as opposed to leaving the default.
  bool tolerance_required = true;

  /// The output's highest l, for the field that lost the most.
  int ell_max = 0;

  /// Only if too much power is lost: an `ell_max` that would hold it (`ring_limit` if none would),
  /// and the old time at which to put a boost's origin, if that would help.
  int ell_max_needed = 0;
  std::optional<double> time_origin{};

  /// The element is symmetric about an axis, so the rings needed no points.
  bool axial = false;

  /// The most points on one ring. Slices that are steep in one direction need few.
  int widest_ring = 0;

  double error() const { return aliasing_error + interpolation_error; }
  bool tolerance_met() const { return error() <= tolerance; }

  /// A line for lost power and one for a missed tolerance, each with what would help.
  std::vector<std::string> warnings() const;

  /// The same in one line, which is empty if all is well.
  std::string warning() const;
};

namespace detail {
/// Emits the report's warnings.
void warn_of(const TransformReport& report);
}  // namespace detail

/// A few lines, one for each figure.
std::ostream& operator<<(std::ostream& stream, const TransformReport& report);

/// A result with its report: `auto [seen, report] = transform(h, g);`
template <class Data>
struct Transformed {
  Data data;
  TransformReport report;
};

}  // namespace bms
