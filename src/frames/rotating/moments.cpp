#include "frames/rotating/moments.hpp"

#include <Eigen/Geometry>
#include <array>
#include <cmath>
#include <optional>

#include "core/parallel.hpp"
#include "frames/rotating/moment_kernels.hpp"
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
double checked_trace(const GeneratorMoments& m, const ModeRows& field) {
  const double trace = m.xx + m.yy + m.zz;
  if (!std::isfinite(trace + m.bx + m.by + m.bz)) {
    check_finite("the field", field.spin_weight, field.times, field.modes);
    fail<InvalidArgument>("the modes are too large to be squared; scale them down");
  }
  return trace > 1e-290 ? trace : 0;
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

// With B = A / trace - 1/3 and 6 p^2 = tr B^2, the eigenvalues of B are p x, where
// x^3 - 3x = det B / p^3. For the largest, y = x - 1 lies in [0, 1] and y^2 (y + 3) = 2 + det B /
// p^3.
double solve_for_axis(const GeneratorMoments& m, double trace, Eigen::Vector3d& axis) {
  axis = Eigen::Vector3d::UnitZ();
  if (trace == 0) return 0;
  Eigen::Matrix3d b = matrix_of(m) * (1 / trace);
  b.diagonal().array() -= 1.0 / 3;
  const double p = std::sqrt(b.squaredNorm() / 6);
  if (p < 1e-14) return 0;
  const double right = 2 + b.determinant() / (p * p * p);
  if (right < 1e-14) return 0;
  double y = std::sqrt(right / (3 + std::sqrt(right) / 2));
  for (int step = 0; step < 3; ++step) y -= (y * y * (y + 3) - right) / (3 * y * (y + 2));
  const double x = 1 + y;
  const double next = (std::sqrt(std::max(0.0, 12 - 3 * x * x)) - x) / 2;
  b.diagonal().array() -= p * x;
  axis = null_direction(adjugate_of(b));
  return p * (x - next) / (p * x + 1.0 / 3);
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

}  // namespace

TurningRates turning_rates(const ModeRows& field, int spline_degree, int threads) {
  check_spline(spline_degree, field.times.size());
  TurningRates result{std::vector<Eigen::Vector3d>(field.times.size()),
                      std::vector<Determined>(field.times.size())};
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
        result.determined[row] =
            solve_for_omega(moments[i], checked_trace(moments[i], field), result.omega[row]);
      }
    }
  });
  return result;
}

DominantAxes dominant_axes(const ModeRows& field, int threads) {
  DominantAxes result{std::vector<Eigen::Vector3d>(field.times.size()),
                      std::vector<double>(field.times.size())};
  for_moment_blocks(field, threads, [&](RowRange rows, MomentKernel& kernel) {
    std::array<GeneratorMoments, fields::block_rows> moments;
    kernel.run(field.row(rows.begin), nullptr, rows.size(), moments.data());
    for (std::size_t i = 0, row = to_size(rows.begin); i < to_size(rows.size()); ++i, ++row) {
      result.gap[row] =
          solve_for_axis(moments[i], checked_trace(moments[i], field), result.axis[row]);
    }
  });
  return result;
}

// Im <L f | f> = 0, so with the next sample for g, b is about the step times -A omega.
double circulation(const ModeRows& field, RowRange rows, std::span<const Eigen::Vector3d> axes) {
  MomentKernel kernel(field.spin_weight, field.ell_max);
  const Index stride = 1 + rows.size() / 64;
  double sum = 0;
  for (Index row = rows.begin; row + 1 < rows.end; row += stride) {
    GeneratorMoments m{};
    kernel.run(field.row(row), field.row(row + 1), 1, &m);
    sum -= axes[to_size(row)].dot(Eigen::Vector3d(m.bx, m.by, m.bz));
  }
  return sum * static_cast<double>(stride);
}

}  // namespace bms::detail
