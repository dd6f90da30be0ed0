#include "bms/waveform/sweep.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "bms/core/warnings.hpp"
#include "bms/waveform/sampled_modes.hpp"

namespace bms::detail {
namespace {

[[noreturn]] void fail_different_times(std::span<const double> a, std::span<const double> b) {
  fail<InvalidArgument>("cannot combine series on different times (", a.size(), " from ", a.front(),
                        " to ", a.back(), ", and ", b.size(), " from ", b.front(), " to ", b.back(),
                        "); resample one at the other's");
}

RowRange rows_between(std::span<const double> times, double first, double last) {
  return {std::ranges::lower_bound(times, first) - times.begin(),
          std::ranges::upper_bound(times, last) - times.begin()};
}

}  // namespace

void check_series_size(std::size_t times, std::size_t values) {
  if (times == 0) fail<InsufficientData>("the series is empty");
  if (times == values) return;
  fail<InvalidArgument>("the series has ", times, " times, but ", values, " values");
}

RowRange shared_rows(std::span<const double> a, std::span<const double> b) {
  const RowRange rows = rows_between(a, b.front(), b.back());
  if (rows.size() == 0 ||
      !std::ranges::equal(rows.of(a), rows_between(b, a.front(), a.back()).of(b))) {
    fail_different_times(a, b);
  }
  return rows;
}

namespace fields {

void Domain::join_samples(std::span<const double> times) {
  if (samples_.empty()) samples_ = times;
  const bool same_memory = samples_.data() == times.data() && samples_.size() == times.size();
  if (!same_memory && !std::ranges::equal(samples_, times)) fail_different_times(samples_, times);
}

void Domain::join_metadata(const Metadata& metadata) { metadata_ = merged(metadata_, metadata); }

void Domain::join_convention(const FieldInfo& field, Convention convention) {
  if (!convention_) convention_ = convention;
  mixed_ = mixed_ || convention_ != convention;
  has_weyl_scalar_ = has_weyl_scalar_ || is_weyl_scalar(field);
}

void Domain::join_series(std::span<const double> times) {
  if (series_.empty()) series_ = times;
  join_deferred({}, {times.front(), times.back()});
}

void Domain::join_deferred(std::vector<double> times, TimeRange covered) {
  if (preferred_.empty()) preferred_ = std::move(times);
  covered_ = {std::max(covered_.first, covered.first), std::min(covered_.last, covered.last)};
}

std::span<const double> Domain::times() const {
  if (!samples_.empty()) return samples_;
  return series_.empty() ? std::span<const double>(preferred_) : series_;
}

RowRange Domain::rows_among(std::span<const double> times) const {
  const RowRange rows = rows_between(times, covered_.first, covered_.last);
  if (rows.size() > 0) return rows;
  fail<InsufficientData>("the operands share no time: some are sampled from ", times.front(),
                         " to ", times.back(), ", and the others have values only from ",
                         covered_.first, " to ", covered_.last);
}

std::vector<double> Domain::result_times() const {
  const std::span<const double> kept = rows_among(times()).of(times());
  return {kept.begin(), kept.end()};
}

std::optional<Convention> Domain::convention() const {
  // The other fields have the same numbers in both.
  if (mixed_ && has_weyl_scalar_) {
    fail<InvalidArgument>(
        "cannot combine waveforms in different conventions; convert one with in_convention");
  }
  return convention_;
}

Convention Domain::convention_for(const FieldInfo& field, std::optional<Convention> own) const {
  const Convention result = convention().value_or(own.value_or(Convention::moreschi_boyle));
  const bool matters = conversion_factor(field, Convention::sxs, Convention::moreschi_boyle) != 1;
  if (matters && convention_ && !has_weyl_scalar_ && own != result) {
    emit_warning(text("this ", field.name, " is taken to be in the ", to_string(result),
                      " convention only because a strain, shear or news was; state the one that "
                      "its formula is written in, as the constructor's second argument, or use "
                      "psi3_of or psi4_of"));
  }
  return result;
}

TimeSweep::TimeSweep(Domain joined, const TimeChoice& choice)
    : domain(std::move(joined)), spline_degree(choice.spline_degree) {
  domain.convention();
  if (choice.times) {
    check_covered(*choice.times, domain.covered());
    times = *choice.times;
    rows = {0, std::ssize(times)};
    return;
  }
  times = domain.times();
  rows = domain.rows_among(times);
  if (choice.window) {
    const RowRange part = rows_within(rows.of(times), *choice.window);
    rows = {rows.begin + part.begin, rows.begin + part.end};
  }
}

std::vector<double> TimeSweep::result_times() const {
  return {times.begin() + rows.begin, times.begin() + rows.end};
}

Metadata TimeSweep::finish() const {
  Metadata metadata = domain.metadata();
  for (const auto& finisher : finishers) finisher(metadata);
  return metadata;
}

TimeRange sample_time(const Domain& domain, std::size_t index) {
  const std::vector<double> times = domain.result_times();
  const double time = times[SampleIndex(index).among(times.size())];
  return {time, time};
}

}  // namespace fields
}  // namespace bms::detail
