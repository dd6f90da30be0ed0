#include "bms/transform/report.hpp"

#include <cmath>
#include <ostream>

#include "bms/core/error.hpp"
#include "transform/geometry/mesh.hpp"
#include "transform/wording.hpp"

namespace bms {

using detail::roughly;
using detail::text;

std::string TransformReport::warning() const {
  if (!(error() > tolerance)) return {};
  const std::string missed =
      text("the estimated error ", roughly(error()), " is above the tolerance ", tolerance, ": ");
  if (error() < 1e-13) return missed + "rounding limits it; use a looser tolerance";
  if (aliasing_error > 2 * interpolation_error) {
    return missed + "the grid limits it; use more rings, or let the grid be chosen";
  }
  return missed + "the input's time steps or noise limit it; " +
         (spline_degree < 7 ? "a higher spline degree or finer steps" : "finer steps") +
         " would help if the data are smooth";
}

std::ostream& operator<<(std::ostream& stream, const TransformReport& report) {
  const auto grid = [](int rings) { return text(rings, " x ", 4 * detail::quads_in_ring(rings)); };
  const auto error = [](double value) {
    return std::isnan(value) ? "not estimated" : roughly(value);
  };
  std::string grids = report.most_rings == 0 ? "none needed" : grid(report.fewest_rings);
  if (report.most_rings > report.fewest_rings) grids += " to " + grid(report.most_rings);
  return stream << text("grid                 ", grids, "\naliasing error       ",
                        error(report.aliasing_error), "\ninterpolation error  ",
                        error(report.interpolation_error), "\npower above ell_max  ",
                        roughly(report.power_lost), "\nsamples cut          ", report.cut_at_start,
                        " at the start, ", report.cut_at_end, " at the end\n");
}

}  // namespace bms
