#include "bms/transform/report.hpp"

#include <cmath>
#include <ostream>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"
#include "transform/all_blocks.hpp"
#include "transform/geometry/mesh.hpp"
#include "transform/wording.hpp"

namespace bms {
namespace {

using detail::roughly;
using detail::text;

bool limited_by_grid(const TransformReport& report) {
  return report.aliasing_error > 2 * report.interpolation_error;
}

/// Whether the tolerance was missed only because of the input.
bool limited_by_input(const TransformReport& report) {
  return report.error() > report.tolerance && report.error() >= 1e-13 && !limited_by_grid(report);
}

std::string error_warning(const TransformReport& report) {
  if (!(report.error() > report.tolerance)) return {};
  const std::string missed = text("the estimated error ", roughly(report.error()),
                                  " is above the tolerance ", report.tolerance, ": ");
  if (report.error() < 1e-13) return missed + "rounding limits it; use a looser tolerance";
  if (limited_by_grid(report)) {
    return missed + "the grid limits it; use more rings, or let the grid be chosen";
  }
  if (!report.tolerance_required && report.error() <= input_error_limit) return {};
  return missed + "the input's time steps or noise limit it; " +
         (report.spline_degree < 7 ? "a higher spline degree or finer steps" : "finer steps") +
         " would help if the data are smooth";
}

std::string loss_warning(const TransformReport& report) {
  if (!(report.power_lost > power_loss_limit)) return {};
  const double lost = report.power_lost;
  std::string line = text(lost < 0.01 ? roughly(lost) : text(std::lround(100 * lost), '%'),
                          " of the power lies above l = ", report.ell_max, ", and is lost; ");
  if (report.ell_max_needed == 0) {
    line += "a higher --ell-max (the option ell_max) would hold it";
  } else if (report.ell_max_needed < ring_limit) {
    line += text("--ell-max ", report.ell_max_needed, " (the option ell_max) would hold it");
  } else {
    line += text("no --ell-max up to ", ring_limit - 1, " would hold it");
  }
  if (!report.time_origin) return line;
  return text(line, ". The boost acts far from its time origin: to move that to these times, use ",
              "--time-translation ", *report.time_origin, " (translation(", *report.time_origin,
              ") before the boost)");
}

}  // namespace

std::vector<std::string> TransformReport::warnings() const {
  std::vector<std::string> lines{loss_warning(*this), error_warning(*this)};
  std::erase(lines, "");
  return lines;
}

std::string TransformReport::warning() const { return detail::separated(warnings(), ". Also, "); }

void detail::warn_of(const TransformReport& report) {
  for (const std::string& line : report.warnings()) emit_warning(line);
}

void detail::record_transformation(Metadata& metadata, const BmsElement& g,
                                   const TransformReport& report) {
  std::string line = text("bms: transformed by ", g);
  if (!std::isnan(report.error())) line += "; estimated error " + roughly(report.error());
  const std::string loss = loss_warning(report);
  metadata.record(loss.empty() ? line : line + "; warning: " + loss);
  if (!metadata.binary_attributes.empty()) {
    const bool only_shifts = is_rigid(g) && std::abs(g.lorentz_rotor()[basis::scalar]) == 1;
    metadata.binary_frame_changed = metadata.binary_frame_changed || !only_shifts;
  }
}

std::ostream& operator<<(std::ostream& stream, const TransformReport& report) {
  const bool narrow = report.widest_ring > 0 && report.widest_ring < 2 * report.most_rings;
  const auto grid = [&](int rings) {
    return report.axial || narrow ? text(rings, " rings")
                                  : text(rings, " x ", 4 * detail::quads_in_ring(rings));
  };
  const auto error = [](double value) {
    return std::isnan(value) ? "not estimated" : roughly(value);
  };
  std::string grids = report.most_rings == 0 ? "none needed" : grid(report.fewest_rings);
  if (report.most_rings > report.fewest_rings) grids += " to " + grid(report.most_rings);
  if (narrow && !report.axial) grids += text(" of up to ", report.widest_ring, " points");
  stream << text(
      "grid                 ", grids, "\naliasing error       ", error(report.aliasing_error),
      "\ninterpolation error  ", error(report.interpolation_error), "\npower above ell_max  ",
      roughly(report.power_lost), "\nsamples cut          ", report.cut_at_start, " at the start, ",
      report.cut_at_end, " at the end\nell_max              ", report.ell_max, '\n');
  // Beside the errors, which are norms, a fraction of the power looks smaller than it is.
  if (report.power_lost > 1e-14) {
    stream << "norm above ell_max   " << roughly(std::sqrt(report.power_lost)) << '\n';
  }
  if (limited_by_input(report)) {
    stream << "estimate set by      the input's own noise or time steps\n";
  }
  return stream;
}

}  // namespace bms
