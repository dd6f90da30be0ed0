// Modes at a list of times: the storage that time series and waveforms share.
#pragma once

#include <concepts>
#include <span>
#include <string_view>
#include <vector>

#include "bms/core/lifetime.hpp"
#include "bms/core/storage.hpp"
#include "bms/sphere/mode_index.hpp"
#include "bms/waveform/metadata.hpp"
#include "bms/waveform/times.hpp"

namespace bms::detail {

/// Throws, naming the mode and the time, if `modes` (a row for each time) hold NaN or infinity.
void check_finite(std::string_view field, int spin_weight, std::span<const double> times,
                  std::span<const Complex> modes);

/// The `ell_max` of a table with this shape. Throws unless it has a row for each time.
int ell_max_of_table(int spin_weight, std::size_t times, std::size_t rows, std::size_t columns);

/// The number of a sample. Unlike a plain integer, it does not take a time by mistake.
struct SampleIndex {
  template <std::convertible_to<std::size_t> Number>
  SampleIndex(const Number& number) : value_(static_cast<std::size_t>(number)) {
    static_assert(
        !std::floating_point<Number>,
        "a series is indexed by the number of a sample: for values at a time, resample it");
  }

  /// The value. Throws unless it is below `size`.
  std::size_t among(std::size_t size) const {
    if (value_ >= size) fail_beyond(size);
    return value_;
  }

 private:
  [[noreturn]] void fail_beyond(std::size_t size) const;

  std::size_t value_;
};

/// A temporary gives copies where a named one gives views.
class SampledModes : public Annotated {
 public:
  /// All zero.
  SampledModes(int spin_weight, std::vector<double> times, int ell_max);

  /// Takes over a table with a row for each time and a column for each mode from l = |s|.
  SampledModes(int spin_weight, std::vector<double> times, ComplexArray<2> modes);

  const std::vector<double>& times() const& { return times_.value; }
  std::vector<double> times() const&& { return times_.value; }
  std::size_t size() const { return times_.value.size(); }
  int ell_min() const { return lowest_ell(spin_weight_); }
  int ell_max() const { return ell_max_; }

  /// The mode (ell, m) at the time of this index. Throws if either is out of range.
  Complex& operator()(SampleIndex index, int ell, int m) { return row(index)[column(ell, m)]; }
  const Complex& operator()(SampleIndex index, int ell, int m) const {
    return row(index)[column(ell, m)];
  }

  /// All modes at one time, in the order of `mode_index`.
  std::span<Complex> row(SampleIndex index) & { return data().subspan(offset(index), columns()); }
  std::span<const Complex> row(SampleIndex index) const& {
    return data().subspan(offset(index), columns());
  }
  OwningSpan<Complex> row(SampleIndex index) const&& { return OwningSpan<Complex>(row(index)); }

  /// All rows, one after another.
  std::span<Complex> data() & { return {modes_.value.data(), modes_.value.size()}; }
  std::span<const Complex> data() const& { return {modes_.value.data(), modes_.value.size()}; }
  OwningSpan<Complex> data() const&& { return OwningSpan<Complex>(data()); }

  // Templates, so that a program that does not use xtensor's views does not compile them.

  /// The table as an xtensor, indexed by (time, mode). Its shape cannot be changed.
  template <class Table = ComplexArray<2>>
  auto array() & {
    return xt::view(static_cast<Table&>(modes_.value), xt::all(), xt::all());
  }
  const ComplexArray<2>& array() const& { return modes_.value; }
  ComplexArray<2> array() const&& { return modes_.value; }

  /// One mode at all times, as an xtensor view.
  template <class Table = ComplexArray<2>>
  auto mode(int ell, int m) & {
    return xt::view(static_cast<Table&>(modes_.value), xt::all(), column(ell, m));
  }
  template <class Table = ComplexArray<2>>
  auto mode(int ell, int m) const& {
    return xt::view(static_cast<const Table&>(modes_.value), xt::all(), column(ell, m));
  }
  template <class Table = ComplexArray<2>>
  auto mode(int ell, int m) const&& {
    return xt::xtensor<typename Table::value_type, 1>(mode<Table>(ell, m));
  }

 private:
  std::size_t columns() const { return modes_.value.shape()[1]; }
  std::size_t column(int ell, int m) const {
    return to_size(checked_mode_index(spin_weight_, ell_max_, ell, m));
  }
  std::size_t offset(SampleIndex index) const { return index.among(size()) * columns(); }

  int spin_weight_;
  int ell_max_;
  Anchored<std::vector<double>> times_;
  Anchored<ComplexArray<2>> modes_;
};

/// A table for `times` rows of modes, with its numbers not yet set.
ComplexArray<2> unset_table(std::size_t times, int spin_weight, int ell_max);

}  // namespace bms::detail
