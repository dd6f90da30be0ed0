#include "bms/frames/angular_velocity.hpp"

#include "bms/core/warnings.hpp"
#include "frames/rotating/moments.hpp"
#include "frames/rotating/stretches.hpp"

namespace bms::detail {

Series<Eigen::Vector3d> angular_velocity_of(const ModeRows& field, int spline_degree) {
  TurningRates rates = turning_rates(field, spline_degree, 0);
  const std::vector<RowRange> free = undetermined_rows(rates);
  if (!free.empty()) {
    emit_warning(text("the field is zero or has an axis of symmetry ",
                      stretches_text(times_of_stretches(free, field.times)),
                      "; the part of the angular velocity that this leaves free is set to zero"));
  }
  return {std::vector<double>(field.times.begin(), field.times.end()), std::move(rates.omega)};
}

}  // namespace bms::detail
