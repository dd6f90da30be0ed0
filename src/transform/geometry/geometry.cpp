#include "transform/geometry/geometry.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "bms/waveform/sampled_modes.hpp"
#include "bms/waveform/spline_basis.hpp"
#include "core/parallel.hpp"

namespace bms::detail {

RowRange spline_rows(std::span<const double> times, double low, double high, int degree) {
  return {std::max<Index>(0, row_at(times, low) - spline_margin(degree)),
          std::min(std::ssize(times), row_at(times, high) + 2 + spline_margin(degree))};
}

void check_options(const TransformOptions& options) {
  if (!(options.tolerance > 0 && options.tolerance < 1)) {
    fail<InvalidArgument>("the tolerance is ", options.tolerance, "; it must be between 0 and 1");
  }
  if (options.auto_ell_max && options.ell_max) {
    fail<InvalidArgument>("ell_max is both given and to be chosen; use one of the two");
  }
  thread_count(options.threads);
  if (options.rings && *options.rings > ring_limit) {
    fail<LimitExceeded>("a grid of ", *options.rings, " rings is past the limit of ", ring_limit);
  }
}

std::vector<RowRange> blocks_of(std::span<const double> input_times,
                                std::span<const double> output_times, const Slicing& slicing,
                                bool axial) {
  // The spline of a usual block fits in the second-level cache. Where a slice spans many samples,
  // blocks grow with it, or else most of the work would be repeated by the neighbours. On an
  // axial mesh only the spline is.
  constexpr Index usual = 256;
  std::vector<RowRange> blocks;
  for (Index begin = 0; begin < std::ssize(output_times); begin = blocks.back().end) {
    const double time = output_times[to_size(begin)];
    const double middle = slicing.old_time(time);
    const Index span = row_at(input_times, middle + slicing.reach(time)) -
                       row_at(input_times, middle - slicing.reach(time));
    const Index size = std::max(usual, round_up(axial ? span / 2 : 2 * span, 8));
    // Sparse output times must not stretch a block over all of the input.
    const Index last_input =
        std::min(row_at(input_times, middle) + 2 * size, std::ssize(input_times) - 1);
    const Index end = row_at(output_times, slicing.new_time(input_times[to_size(last_input)])) + 1;
    const bool to_the_end = last_input == std::ssize(input_times) - 1;
    blocks.push_back(
        {begin, std::clamp(to_the_end ? std::ssize(output_times) : end, begin + 1, begin + size)});
  }
  return blocks;
}

Geometry::Geometry(std::span<const double> times, Slicing slices, TransformOptions wishes)
    : input_times(times.begin(), times.end()),
      element(slices.element()),
      options(std::move(wishes)),
      slicing(std::move(slices)),
      axis(element.lorentz_rotor(), options.rings ? std::nullopt : slicing.symmetry_axis()) {
  check_options(options);
  check_times(times);
  check_spline(options.spline_degree, needs_no_grid() ? spline_degree_limit : times.size());
  output = slicing.output_times(times, slicing.complete_times(times), options.times);
  blocks = blocks_of(times, output.times, slicing, axis.symmetric);
}

std::size_t Geometry::block_of(Index row) const {
  return to_size(std::ranges::upper_bound(blocks, row, {}, &RowRange::end) - blocks.begin());
}

std::shared_ptr<const Mesh> Geometry::mesh(MeshSize size) const {
  const auto make = [&] {
    return std::make_shared<const Mesh>(
        element, size.aim ? axis.aimed(slicing.dipole(*size.aim)) : axis, size,
        nodes_.get(size.rings, [&] { return rings_of(Grid::gauss_legendre(size.rings, 1)); }));
  };
  return size.aim ? make() : meshes_.get(size, make);
}

const FourierTable& Geometry::fourier(Index quads, int m_max) const {
  return fourier_.get({quads, m_max}, [&] { return FourierTable(quad_angles(quads), m_max); });
}

const LegendreTable& Geometry::legendre(MeshSize size, const Mesh& grid, int spin_weight,
                                        int ell_max, LegendreTable::Use use) const {
  if (size.aim) size.aim = 0;  // The rings are the same for every aim.
  return legendre_.get({size, spin_weight, ell_max, use}, [&] {
    return LegendreTable(use == LegendreTable::Use::synthesis ? grid.old_rings : grid.new_rings,
                         spin_weight, ell_max, use);
  });
}

const AberrationTable& Geometry::aberration(int spin_weight, int ell_max, double negligible) const {
  return aberrations_.get({spin_weight, ell_max, negligible}, [&] {
    return AberrationTable(axis.boost, spin_weight, ell_max, negligible);
  });
}

const WignerTables& Geometry::rotation_before(int ell_max) const {
  return before_.get(ell_max, [&] { return WignerTables(axis.before, ell_max); });
}

const WignerTables& Geometry::rotation_after(int ell_max) const {
  return after_.get(ell_max, [&] { return WignerTables(axis.after, ell_max); });
}

}  // namespace bms::detail
