#include "transform/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/parallel.hpp"
#include "sphere/kernels/wigner_kernels.hpp"
#include "transform/accuracy/norm_kernels.hpp"
#include "transform/accuracy/truncation.hpp"

namespace bms::detail {

Run::Run(const Geometry& geometry, BoundLaws laws)
    : geometry_(geometry),
      options_(geometry.options),
      laws_(std::move(laws)),
      runner_(geometry, laws_),
      on_grid_(needs_grid(geometry, laws_)),
      powers_(laws_.targets.size(), std::vector<Power>(geometry.blocks.size())),
      roughest_(geometry.blocks.size()) {
  if (!on_grid_) return;
  check_spline(options_.spline_degree, geometry.input_times.size());
  const int fewest = fewest_rings(laws_, options_);
  if (!geometry.slicing.rigid()) laws_.check_asymptotic();
  // A NaN in the rows that are used shows in the result. With the default times, the rest count
  // too.
  const Index size = std::ssize(geometry.input_times);
  laws_.check_finite(0, static_cast<Index>(geometry.output.cut_at_start));
  laws_.check_finite(size - static_cast<Index>(geometry.output.cut_at_end), size);

  if (options_.estimate_errors || options_.auto_ell_max || !options_.rings) {
    resolution_ = choose_resolution(runner_, variation_.emplace(runner_));
  } else {
    resolution_.grids.assign(geometry.blocks.size(), {fewest});
  }
}

/// Without a boost or a proper supertranslation, the laws are the identity.
std::vector<Power> Run::rotate(RowRange rows, std::span<Complex* const> outputs) const {
  const SpatialRotor& turn = geometry_.axis.after;
  const bool turns = turn[basis::scalar] != 1 || !to_quaternion(turn).vec().isZero(0);
  const auto squares = [](const Complex* numbers, Index size) {
    return std::pow(combination_norm(numbers, size, std::array{1.0}), 2);
  };
  std::vector<Power> powers(outputs.size());
  for (std::size_t t = 0; t < outputs.size(); ++t) {
    const BoundLaws::Target& target = laws_.targets[t];
    const AnyWaveformView& source = laws_.sources[to_size(target.own_source)];
    const Index from = columns_of(source);
    const Index to = target.columns();
    const Complex* in = source.data().data() + rows.begin * from;
    Complex* out = outputs[t];
    for (Index row = 0; row < rows.size(); ++row) {
      Complex* end = std::copy_n(in + row * from, std::min(from, to), out + row * to);
      std::fill(end, out + (row + 1) * to, 0.0);
    }
    powers[t].on_grid = squares(in, rows.size() * from);
    powers[t].kept = to < from ? squares(out, rows.size() * to) : powers[t].on_grid;
    if (!std::isfinite(powers[t].on_grid)) laws_.fail_not_finite();
    if (turns) {
      rotate_rows({target.field.spin_weight, target.ell_max, rows.size(), out, out},
                  geometry_.rotation_after(target.ell_max));
    }
  }
  return powers;
}

/// Rows that a caller asks for together may lie in blocks with different grids.
std::vector<Power> Run::run_on_grids(RowRange rows, std::span<Complex* const> outputs,
                                     int thread) const {
  std::vector<Power> powers(outputs.size());
  std::vector<Complex*> next(outputs.begin(), outputs.end());
  for (RowRange part{rows.begin, rows.begin}; part.end < rows.end; part.begin = part.end) {
    std::size_t block = geometry_.block_of(part.begin);
    const MeshSize grid = resolution_.grids[block];
    while (part.end < rows.end && resolution_.grids[block] == grid) {
      part.end = std::min(rows.end, geometry_.blocks[block++].end);
    }
    const std::vector<Power> own = runner_.run(part, grid, options_.spline_degree, next, thread);
    for (std::size_t t = 0; t < own.size(); ++t) {
      powers[t] += own[t];
      next[t] += part.size() * laws_.targets[t].columns();
    }
  }
  return powers;
}

void Run::compute(RowRange rows, std::span<Complex* const> outputs, int thread) {
  std::pair<double, Index> roughest{0.0, 0};
  std::vector<Power> powers;
  if (on_grid_) {
    // The scan also brings the block into the cache.
    if (options_.estimate_errors) roughest = variation_->roughest(rows);
    powers = run_on_grids(rows, outputs, thread);
  } else {
    powers = rotate(rows, outputs);
  }

  const std::size_t block = geometry_.block_of(rows.begin + rows.size() / 2);
  const std::lock_guard lock(mutex_);
  roughest_[block] = std::max(roughest_[block], roughest);
  for (std::size_t t = 0; t < powers.size(); ++t) powers_[t][block] += powers[t];
}

/// Compares with a spline of another degree at both ends, where splines are weakest, and where the
/// data are roughest. There it also compares with a finer grid, since the grid was chosen for the
/// strongest waves, and a weak burst may be of far higher frequency.
void Run::measure_rough_places(std::span<Complex* const> whole) {
  struct Place {
    Index row;
    std::optional<double> roughness{};
    Norms interpolation{}, aliasing{};
  };
  std::vector<Place> places = {{0}, {geometry_.blocks.back().end - 1}};
  for (std::size_t i = 0; i < std::min<std::size_t>(3, roughest_.size()); ++i) {
    const auto worst = std::ranges::max_element(roughest_);
    const RowRange block = geometry_.blocks[to_size(worst - roughest_.begin())];
    places.push_back(
        {std::clamp(worst->second, block.begin, block.end - 1), std::exchange(worst->first, -1)});
  }
  parallel_for(std::ssize(places), options_.threads, [&](Index i, int thread) {
    Place& place = places[to_size(i)];
    const std::size_t block = geometry_.block_of(place.row);
    const RowRange rows = BlockRunner::trial_rows(place.row, geometry_.blocks[block]);
    const MeshSize grid = resolution_.grids[block];
    const Tables other = runner_.trial(rows, grid, runner_.reference_degree(), thread);
    Tables own =
        whole.empty() ? runner_.trial(rows, grid, options_.spline_degree, thread) : Tables();
    own.reserve(other.size());
    for (std::size_t t = 0; t < whole.size(); ++t) {
      const Complex* first = whole[t] + rows.begin * laws_.targets[t].columns();
      own.emplace_back(first, first + other[t].size());
    }
    place.interpolation = runner_.largest_norms(own, &other);
    if (!place.roughness) return;
    const Tables fine = runner_.trial(rows, grid.finer(), options_.spline_degree, thread);
    place.aliasing = runner_.largest_norms(own, &fine);
  });

  for (const Place& place : places) {
    raise_to(resolution_.interpolation, place.interpolation);
    // What is tiny, or what the samples hardly resolve, is noise, which no grid is chosen for.
    const double noise = std::max(noise_limit, 10 * place.roughness.value_or(0));
    for (std::size_t t = 0; t < place.aliasing.size(); ++t) {
      const double error = place.aliasing[t];
      if (error <= resolution_.aliasing[t]) continue;
      const bool is_noise = !options_.rings && error < noise * resolution_.scale[t];
      double& figure = (is_noise ? resolution_.interpolation : resolution_.aliasing)[t];
      figure = std::max(figure, error);
    }
  }
}

double Run::relative(const Norms& errors) const {
  double worst = 0;
  for (std::size_t t = 0; t < errors.size(); ++t) {
    const double peak = std::sqrt(std::ranges::max(powers_[t], {}, &Power::peak).peak);
    if (errors[t] > 0) worst = std::max(worst, errors[t] / std::max(peak, resolution_.scale[t]));
  }
  return worst;
}

void Run::add_truncation(TransformReport& report) const {
  const auto rows = static_cast<double>(geometry_.output.times.size());
  std::vector<TailLimit> allowed(powers_.size(), {std::numeric_limits<double>::infinity()});
  std::optional<std::size_t> worst;
  for (std::size_t t = 0; t < powers_.size(); ++t) {
    double lost = 0;
    double all = 0;
    for (const Power& part : powers_[t]) {
      lost += part.on_grid - part.kept;
      all += part.on_grid;
    }
    // A field that cancels leaves the errors of its parts, whose spectrum says nothing.
    const double noise = resolution_.scale.empty() ? 0 : 1e-8 * resolution_.scale[t];
    all = std::max(all, rows * noise * noise / power_loss_limit);
    if (lost > power_loss_limit * all) allowed[t] = {std::sqrt(power_loss_limit * all / rows)};
    if (report.ell_max == 0 || lost > report.power_lost * all) {
      report.power_lost = lost > 0 ? lost / all : 0;
      report.ell_max = laws_.targets[t].ell_max;
      worst = t;
    }
  }
  const auto strictest = std::ranges::min_element(allowed, {}, &TailLimit::signal);
  if (!options_.estimate_errors || std::isinf(strictest->signal)) return;

  int needed = std::ranges::max(laws_.sources, {}, &AnyWaveformView::ell_max).ell_max();
  if (on_grid_) {
    const std::vector<Power>& losses =
        powers_[worst.value_or(to_size(strictest - allowed.begin()))];
    needed = std::ranges::max(
        ell_max_holding(runner_, probes_of(geometry_, resolution_, losses), allowed));
    if (worst) report.time_origin = better_time_origin(geometry_, losses);
  }
  report.ell_max_needed = std::max(report.ell_max_needed, needed);
}

void Run::add_figures(TransformReport& report, std::span<Complex* const> whole) {
  add_truncation(report);
  if (!on_grid_) return;
  const int coarsest = std::ranges::min(resolution_.grids).rings;
  if (report.most_rings == 0 || coarsest < report.fewest_rings) report.fewest_rings = coarsest;
  report.most_rings = std::max(report.most_rings, std::ranges::max(resolution_.grids).rings);
  for (const MeshSize& grid : resolution_.grids) {
    report.widest_ring = std::max(report.widest_ring, report.axial ? 1 : 4 * grid.most_quads());
  }
  if (options_.estimate_errors) {
    measure_rough_places(whole);
    report.aliasing_error = std::max(report.aliasing_error, relative(resolution_.aliasing));
    report.interpolation_error =
        std::max(report.interpolation_error, relative(resolution_.interpolation));
  } else {
    report.aliasing_error = report.interpolation_error = std::numeric_limits<double>::quiet_NaN();
  }
}

std::vector<int> Run::ell_max_for_tolerance() const {
  if (!on_grid_) return std::vector<int>(laws_.targets.size(), 0);
  std::vector<TailLimit> allowed(laws_.targets.size());
  for (std::size_t t = 0; t < allowed.size(); ++t) {
    const double scale = resolution_.scale[t];
    // Half of the tolerance leaves room for the times that are not tried.
    allowed[t] = {
        std::max({options_.tolerance / 2 * scale, 1e-13 * scale, resolution_.interpolation[t]}),
        noise_limit * scale};
  }
  return ell_max_holding(runner_, probes_of(geometry_, resolution_, {}), allowed);
}

}  // namespace bms::detail
