// A spin-weighted function on null infinity, as values on one grid at a list of times.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "bms/core/error.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/waveform/sampled_modes.hpp"
#include "bms/waveform/sweep.hpp"

namespace bms {

template <int SpinWeight>
class GridSeries : public detail::Annotated {
 public:
  using Layout = detail::fields::Layout<detail::fields::InTime, SpinWeight, true>;
  static constexpr int spin_weight = SpinWeight;

  /// All zero. The times must be finite and increase.
  GridSeries(const std::vector<double>& times, const Grid& grid)
      : GridSeries(times, grid,
                   ComplexArray<2>({times.size(), detail::to_size(grid.size())}, Complex{})) {}

  /// Takes over a table with a row for each time and a column for each point.
  GridSeries(std::vector<double> times, Grid grid, ComplexArray<2> values)
      : times_(std::move(times)), grid_(std::move(grid)), values_(std::move(values)) {
    detail::check_times(times_.value);
    if (values_.value.shape()[0] != size() || values_.value.shape()[1] != points()) {
      detail::fail<InvalidArgument>("there are ", size(), " times and ", points(),
                                    " points, but the table is ", values_.value.shape()[0], " x ",
                                    values_.value.shape()[1]);
    }
  }

  const std::vector<double>& times() const& { return times_.value; }
  std::vector<double> times() const&& { return times_.value; }
  std::size_t size() const { return times_.value.size(); }
  const Grid& grid() const& { return grid_; }
  Grid grid() const&& { return grid_; }

  /// The value at the time of this index. Throws if the time or the point is out of range.
  Complex& operator()(detail::SampleIndex index, int ring, int k) {
    return data()[offset(index, ring, k)];
  }
  const Complex& operator()(detail::SampleIndex index, int ring, int k) const {
    return data()[offset(index, ring, k)];
  }

  /// A copy of the function at the time of this index.
  GridValues<SpinWeight> slice(detail::SampleIndex index) const {
    GridValues<SpinWeight> values(grid_);
    std::copy_n(&(*this)(index, 0, 0), points(), values.data().begin());
    return values;
  }
  GridValues<SpinWeight> front() const { return slice(0); }
  GridValues<SpinWeight> back() const { return slice(size() - 1); }

  std::span<Complex> data() & { return {values_.value.data(), values_.value.size()}; }
  std::span<const Complex> data() const& { return {values_.value.data(), values_.value.size()}; }
  auto data() const&& { return detail::OwningSpan<Complex>(data()); }

  /// The table as an xtensor, indexed by (time, point). Its shape cannot be changed.
  auto array() & { return xt::view(values_.value, xt::all(), xt::all()); }
  const ComplexArray<2>& array() const& { return values_.value; }
  ComplexArray<2> array() const&& { return values_.value; }

 private:
  std::size_t points() const { return detail::to_size(grid_.size()); }
  std::size_t offset(detail::SampleIndex index, int ring, int k) const {
    return index.among(size()) * points() +
           detail::to_size(detail::fields::checked_point(grid_, ring, k));
  }

  detail::Anchored<std::vector<double>> times_;
  Grid grid_;
  detail::Anchored<ComplexArray<2>> values_;
};

}  // namespace bms
