#include "frames/rotating/moments.hpp"

#include <Eigen/Geometry>
#include <array>
#include <cmath>
#include <optional>

#include "bms/waveform/series_calculus.hpp"
#include "core/parallel.hpp"
#include "frames/rotating/crowding.hpp"
#include "frames/rotating/moment_kernels.hpp"
#include "frames/rotating/stretches.hpp"
#include "sphere/expressions/scratch.hpp"
#include "waveform/local_spline.hpp"

namespace bms::detail {
namespace {

/// An eigenvalue of A below this share of its trace counts as zero. It is reached when the field
/// departs from an axis of symmetry by about 1e-5 of its size.
constexpr double symmetric_share = 1e-10;

/// Rows whose moments are computed and used at once, within the nearest cache.
constexpr Index moment_rows = 16;

/// The trace of A, or zero if the field is too weak to square. Throws if it is not finite.
double checked_trace(double trace, const ModeRows& field) {
  if (!std::isfinite(trace)) {
    check_finite("the field", field.spin_weight, field.times, field.modes);
    fail<InvalidArgument>("the modes are too large to be squared; scale them down");
  }
  return trace > least_trace ? trace : 0;
}

Eigen::Matrix3d matrix_of(const GeneratorMoments& m) {
  return Eigen::Matrix3d{{m.xx, m.xy, m.xz}, {m.xy, m.yy, m.yz}, {m.xz, m.yz, m.zz}};
}

/// Of a symmetric matrix.
Eigen::Matrix3d adjugate_of(const Eigen::Matrix3d& a) {
  const double xy = a(0, 2) * a(1, 2) - a(0, 1) * a(2, 2);
  const double xz = a(0, 1) * a(1, 2) - a(0, 2) * a(1, 1);
  const double yz = a(0, 1) * a(0, 2) - a(0, 0) * a(1, 2);
  return Eigen::Matrix3d{{a(1, 1) * a(2, 2) - a(1, 2) * a(1, 2), xy, xz},
                         {xy, a(0, 0) * a(2, 2) - a(0, 2) * a(0, 2), yz},
                         {xz, yz, a(0, 0) * a(1, 1) - a(0, 1) * a(0, 1)}};
}

/// The unit vector that a symmetric matrix of rank 2 takes to zero, from its adjugate.
Eigen::Vector3d null_direction(const Eigen::Matrix3d& adjugate) {
  Eigen::Index best = 0;
  adjugate.diagonal().cwiseAbs().maxCoeff(&best);
  const double length = adjugate.col(best).norm();
  if (length == 0) return Eigen::Vector3d::UnitZ();
  return adjugate.col(best) * (1 / length);
}

// If L_a f = 0, the two other eigenvalues are equal, so A never has rank 1.
Determined solve_for_omega(const GeneratorMoments& m, double trace, Eigen::Vector3d& omega) {
  omega.setZero();
  if (trace == 0) return Determined::no;
  const Eigen::Matrix3d a = matrix_of(m) * (1 / trace);
  const Eigen::Vector3d b = Eigen::Vector3d(m.bx, m.by, m.bz) * (1 / trace);
  const Eigen::Matrix3d adjugate = adjugate_of(a);
  const double determinant = a.col(0).dot(adjugate.col(0));
  if (determinant > symmetric_share * adjugate.trace()) {
    omega = adjugate * b * (-1 / determinant);
    return Determined::fully;
  }
  const Eigen::Vector3d free = null_direction(adjugate);
  omega = -(a + free * free.transpose()).inverse() * (b - free.dot(b) * free);
  return Determined::partly;
}

/// Calls body(rows, kernel) for blocks of times, on all threads.
template <class Body>
void for_moment_blocks(const ModeRows& field, int threads, Body body) {
  std::vector<std::optional<MomentKernel>> kernels(to_size(thread_count(threads)));
  parallel_runs(std::ssize(field.times), fields::block_rows, threads,
                [&](Index first, Index count, int thread) {
                  std::optional<MomentKernel>& kernel = kernels[to_size(thread)];
                  if (!kernel) kernel.emplace(field.spin_weight, field.ell_max);
                  body(RowRange{first, first + count}, *kernel);
                });
}

TurningRates rates_at_each_sample(const ModeRows& field, int spline_degree, int threads) {
  TurningRates result{std::vector<Eigen::Vector3d>(field.times.size()),
                      std::vector<Determined>(field.times.size()),
                      std::vector<double>(field.times.size())};
  const Index columns = field.columns();
  for_moment_blocks(field, threads, [&](RowRange rows, MomentKernel& kernel) {
    const LocalSpline spline(field.times, rows.begin, rows.end, spline_degree);
    fields::Scratch coefficients(spline.size() * columns);
    fields::Scratch rates(moment_rows * columns);
    spline.basis().solve(field.row(spline.first()), coefficients.data(), columns);
    std::array<GeneratorMoments, moment_rows> moments{};
    for (Index first = rows.begin; first < rows.end; first += moment_rows) {
      const Index count = std::min(moment_rows, rows.end - first);
      for (Index i = 0; i < count; ++i) {
        spline.apply(spline.basis().stencil(field.times[to_size(first + i)], 1),
                     coefficients.data(), columns, rates.data() + i * columns);
      }
      kernel.run(field.row(first), rates.data(), count, moments.data());
      for (std::size_t i = 0, row = to_size(first); i < to_size(count); ++i, ++row) {
        const GeneratorMoments& m = moments[i];
        result.power[row] = checked_trace(m.xx + m.yy + m.zz, field);
        result.determined[row] = solve_for_omega(m, result.power[row], result.omega[row]);
      }
    }
  });
  return result;
}

}  // namespace

TurningRates turning_rates(const ModeRows& field, int spline_degree, int threads) {
  check_spline(spline_degree, field.times.size());
  const std::vector<std::size_t> rows = uncrowded_rows(field.times, spline_degree);
  if (rows.size() == field.times.size()) return rates_at_each_sample(field, spline_degree, threads);

  check_finite("the field", field.spin_weight, field.times, field.modes);
  const std::vector<double> times = picked(field.times, rows);
  Buffer<Complex> modes;
  modes.reserve(rows.size() * to_size(field.columns()));
  for (const std::size_t row : rows) {
    const Complex* const start = field.row(static_cast<Index>(row));
    modes.insert(modes.end(), start, start + field.columns());
  }
  const TurningRates some = rates_at_each_sample({field.spin_weight, field.ell_max, times, modes},
                                                 spline_degree, threads);
  std::vector<std::size_t> before(field.times.size());
  std::ranges::transform(field.times, before.begin(),
                         [&](double time) { return to_size(row_at(times, time)); });
  return {
      resample(Series(times, some.omega), {field.times.begin(), field.times.end()}, spline_degree),
      picked(some.determined, before), picked(some.power, before)};
}

std::vector<RowRange> undetermined_rows(const TurningRates& rates) {
  return stretches_where(rates.determined.size(),
                         [&](std::size_t i) { return rates.determined[i] != Determined::fully; });
}

DominantAxes dominant_axes(const ModeRows& field, int threads) {
  const std::size_t size = field.times.size();
  DominantAxes result{std::vector<Eigen::Vector3d>(size), std::vector<double>(size),
                      std::vector<double>(size)};
  for_moment_blocks(field, threads, [&](RowRange rows, MomentKernel& kernel) {
    std::array<DominantAxis, fields::block_rows> found;
    kernel.run(field.row(rows.begin), rows.size(), found.data());
    for (std::size_t i = 0, row = to_size(rows.begin); i < to_size(rows.size()); ++i, ++row) {
      result.axis[row] = {found[i].x, found[i].y, found[i].z};
      result.gap[row] = found[i].gap;
      result.power[row] = checked_trace(found[i].trace, field);
    }
  });
  return result;
}

// Im <L f | f> = 0, so with the next sample for g, b is about the step times -A omega.
Circulation circulation(const ModeRows& field, RowRange rows,
                        std::span<const Eigen::Vector3d> axes) {
  MomentKernel kernel(field.spin_weight, field.ell_max);
  const Index stride = 1 + rows.size() / 64;
  const auto weight = static_cast<double>(stride);
  Circulation sum{0, 0};
  for (Index row = rows.begin; row + 1 < rows.end; row += stride) {
    GeneratorMoments m{};
    kernel.run(field.row(row), field.row(row + 1), 1, &m);
    const Eigen::Vector3d b(m.bx, m.by, m.bz);
    if (b.stableNorm() <= 1e-13 * (m.xx + m.yy + m.zz)) continue;
    sum.about_axis -= weight * axes[to_size(row)].dot(b);
    sum.total += weight * b.stableNorm();
  }
  return sum;
}

}  // namespace bms::detail
