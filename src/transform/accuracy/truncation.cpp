#include "transform/accuracy/truncation.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "core/parallel.hpp"

namespace bms::detail {
namespace {

double loss_of(const Power& power) { return std::max(0.0, power.on_grid - power.kept); }

/// The norm of what lies above each l.
Norms tails_of(const BoundLaws::Target& target, const Complex* modes) {
  const int spin = target.field.spin_weight;
  Norms tails(to_size(target.ell_max) + 1);
  double above = 0;
  for (int ell = target.ell_max; ell >= 0; --ell) {
    tails[to_size(ell)] = std::sqrt(above);
    for (int m = -ell; ell >= lowest_ell(spin) && m <= ell; ++m) {
      above += std::norm(modes[mode_index(spin, ell, m)]);
    }
  }
  return tails;
}

/// A grid that is too coarse folds what it misses into its highest degrees, so those do not count.
int end_of_spectrum(const Norms& tails, TailLimit limit) {
  const auto tail = [&](int ell) { return tails[to_size(ell)]; };
  const int trusted = static_cast<int>(tails.size()) - 4;
  for (int ell = 0; ell <= trusted; ++ell) {
    // A signal falls off ever faster with l, and noise hardly at all.
    const int further = ell + std::max(4, ell / 8);
    const bool flat = further <= trusted && tail(further) > tail(ell) / 3;
    if (tail(ell) <= (flat ? std::max(limit.noise, limit.signal) : limit.signal)) return ell;
  }
  return ring_limit;
}

}  // namespace

std::vector<Probe> probes_of(const Geometry& geometry, const Resolution& resolution,
                             std::span<const Power> losses) {
  std::vector<Index> rows = resolution.hardest_rows;
  rows.resize(std::min<std::size_t>(rows.size(), 8));
  const auto spread = [&](RowRange range, Index steps) {
    for (Index i = 0; i <= steps; ++i) rows.push_back(range.begin + (range.size() - 1) * i / steps);
  };
  spread({0, geometry.blocks.back().end}, 8);

  std::vector<std::size_t> blocks(losses.size());
  std::iota(blocks.begin(), blocks.end(), 0);
  std::ranges::stable_sort(blocks, std::greater{}, [&](auto b) { return loss_of(losses[b]); });
  blocks.resize(std::min<std::size_t>(blocks.size(), 3));
  for (const std::size_t block : blocks) spread(geometry.blocks[block], 4);

  std::ranges::sort(rows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  std::vector<Probe> probes;
  probes.reserve(rows.size());
  for (const Index row : rows) probes.push_back({row, resolution.grids[geometry.block_of(row)]});
  return probes;
}

std::vector<int> ell_max_holding(const BlockRunner& runner, std::vector<Probe> probes,
                                 std::span<const TailLimit> allowed) {
  const TransformOptions& options = runner.geometry.options;
  BoundLaws wide = runner.bound;
  int reach = std::max(highest_ell(wide), runner.geometry.element.ell_max());
  std::vector<Norms> ended(allowed.size());
  while (true) {
    reach = std::min(ring_limit - 1, (reach + reach / 2 + 6) | 1);
    for (BoundLaws::Target& target : wide.targets) target.ell_max = reach;
    const BlockRunner probe(runner.geometry, wide, BlockRunner::Axes::meshes);
    std::vector<std::vector<Norms>> tails(probes.size());
    parallel_for(std::ssize(probes), options.threads, [&](Index i, int thread) {
      const auto [row, grid] = probes[to_size(i)];
      // Narrow rings stay so, with room for the orders that the output does not keep.
      const MeshSize size{
          reach + 1, {}, grid.quads ? 2 * grid.quads.value() : grid.quads, grid.aim};
      const Tables modes = probe.trial({row, row + 1}, size, options.spline_degree, thread);
      for (std::size_t t = 0; t < modes.size(); ++t) {
        tails[to_size(i)].push_back(tails_of(wide.targets[t], modes[t].data()));
      }
    });
    // A probe whose spectrum has ended is not run again, but still counts.
    std::vector<Probe> left;
    std::vector<int> needed(allowed.size());
    for (Norms& norms : ended) norms.resize(to_size(reach) + 1);
    std::vector<Norms> worst = ended;
    for (std::size_t i = 0; i < probes.size(); ++i) {
      bool goes_on = false;
      for (std::size_t t = 0; t < allowed.size(); ++t) {
        goes_on = goes_on || end_of_spectrum(tails[i][t], {allowed[t].signal}) == ring_limit;
        raise_to(worst[t], tails[i][t]);
      }
      if (goes_on) left.push_back(probes[i]);
      for (std::size_t t = 0; !goes_on && t < allowed.size(); ++t) raise_to(ended[t], tails[i][t]);
    }
    probes = std::move(left);
    for (std::size_t t = 0; t < allowed.size(); ++t)
      needed[t] = end_of_spectrum(worst[t], allowed[t]);
    if (std::ranges::max(needed) < ring_limit || reach == ring_limit - 1) return needed;
  }
}

std::optional<double> better_time_origin(const Geometry& geometry, std::span<const Power> losses) {
  const auto mean_of = [&](auto weight_of, auto function) {
    double sum = 0;
    double weight = 0;
    for (std::size_t b = 0; b < losses.size(); ++b) {
      const std::span<const double> times = geometry.blocks[b].of(geometry.output.times);
      sum += weight_of(losses[b]) * (function(times.front()) + function(times.back())) / 2;
      weight += weight_of(losses[b]);
    }
    return sum / weight;
  };
  const auto from = [](double origin) {
    return [=](double time) { return std::abs(time - origin); };
  };
  const auto all = std::mem_fn(&Power::on_grid);
  const double middle = mean_of(loss_of, std::identity{});
  const double spread = mean_of(loss_of, from(middle));
  const Slicing& slicing = geometry.slicing;
  const bool far =
      std::abs(middle) > 3 * spread && slicing.boost_reach(middle) > slicing.alpha_reach();
  // The new origin must not move the loss to where more of the power is.
  if (!far || mean_of(all, from(middle)) >= mean_of(all, from(0))) return {};
  const double unit = std::pow(10.0, std::floor(std::log10(std::max(spread, 1.0))));
  return std::round(slicing.old_time(middle) / unit) * unit + 0.0;
}

}  // namespace bms::detail
