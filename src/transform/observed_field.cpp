#include "bms/transform/observed_field.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "bms/transform/past.hpp"
#include "sphere/expressions/scratch.hpp"
#include "transform/all_blocks.hpp"
#include "transform/run.hpp"

namespace bms::detail {

std::vector<double> default_times(std::span<const double> times, const BmsElement& g) {
  const Slicing slicing(g);
  return slicing.output_times(times, slicing.complete_times(times), {}).times;
}

TransformOptions options_for(std::span<const double> times, const BmsElement& g,
                             const TimeChoice& choice) {
  const std::vector<double> defaults =
      choice.times ? std::vector<double>() : default_times(times, g);
  const std::span<const double> wanted =
      choice.times ? *choice.times : rows_within(defaults, choice.window.value()).of(defaults);
  return {.times = std::vector<double>(wanted.begin(), wanted.end()),
          .spline_degree = choice.spline_degree};
}

namespace fields {
namespace {

/// The engine, set up for the rows of one sweep from `first_row`.
struct ObservedState {
  ObservedState(std::vector<AnyWaveformView> owners, std::span<const AnyWaveformView> data,
                const FieldLaw& law, int ell_max, const Slicing& slicing, TransformOptions options,
                Index first)
      : fields(std::move(owners)),
        geometry(data.front().times(), slicing, std::move(options)),
        run(geometry, BoundLaws(data, {&law, 1}, ell_max, geometry.element)),
        first_row(first) {}

  std::vector<AnyWaveformView> fields;
  Geometry geometry;
  Run run;
  Index first_row;
};

/// Under a rotation with a time translation, the wanted times may be consecutive samples, only
/// shifted. Then this cuts the fields to those, so that their default times need no spline.
bool cut_to_samples(std::vector<AnyWaveformView>& fields, const Slicing& slicing,
                    std::span<const double> wanted) {
  const std::span<const double> times = fields.front().times();
  const auto shifted = [&](double time) { return slicing.new_time(time); };
  const Index first = std::ranges::lower_bound(times, wanted.front(), {}, shifted) - times.begin();
  const RowRange rows{first, first + std::ssize(wanted)};
  if (!slicing.rigid() || rows.end > std::ssize(times) ||
      !std::ranges::equal(wanted, rows.of(times), {}, {}, shifted)) {
    return false;
  }
  for (AnyWaveformView& field : fields) {
    const std::size_t columns = to_size(columns_of(field));
    field = {field.field(), rows.of(times),
             field.data().subspan(to_size(first) * columns, wanted.size() * columns),
             field.convention()};
  }
  return true;
}

}  // namespace

struct ObservedField::Parts {
  OldData data;
  FieldLaw law;
  BmsElement element;
  Slicing slicing;
  int law_ell_max = 0;  // Zero, unless the law adds modes above those of the data.

  AnyWaveformView own_field() const {
    const std::vector<AnyWaveformView> fields = data.stored();
    const auto own = std::ranges::find(fields, law.field, &AnyWaveformView::field);
    if (own == fields.end()) fail<InsufficientData>("the data have no ", law.field.name);
    return *own;
  }
  int old_ell_max() const { return data.stored ? own_field().ell_max() : data.formula.ell_max(); }

  /// The old fields, at least as far as the slices from `first` to `last` and a spline need them.
  std::vector<AnyWaveformView> old_fields(double first, double last, int degree) const {
    if (data.stored) {
      std::vector<AnyWaveformView> fields = data.stored();
      if (fields.size() > 1) check_bundle(fields);
      return fields;
    }
    const std::vector<double> times = data.formula.domain().result_times();
    // The reach is an estimate, and the error is measured with a spline of a higher degree.
    const RowRange rows =
        spline_rows(times, slicing.old_time(first) - 1.5 * slicing.reach(first),
                    slicing.old_time(last) + 1.5 * slicing.reach(last), degree + 2);
    return {data.formula.window({rows.of(times).front(), rows.of(times).back()})};
  }
};

ObservedField::ObservedField(OldData data, FieldLaw law, const BmsElement& g) {
  Slicing slicing(element_for({&law, 1}, g));
  Parts parts{std::move(data), std::move(law), g, std::move(slicing)};
  const int old = parts.old_ell_max();
  std::vector<AnyWaveformView> fields;
  if (parts.data.stored) {
    fields = parts.data.stored();
  } else {  // Any numbers that vary in time stand in for those that are not yet known.
    AnyWaveform any(parts.law.field, {0.0, 1.0}, old);
    std::ranges::fill(any.row(1), 1.0);
    fields.emplace_back(std::move(any));
  }
  const int added = default_ell_max(parts.law, fields, g);
  if (added > old) parts.law_ell_max = added;
  parts_ = std::make_shared<const Parts>(std::move(parts));
}

Shape ObservedField::shape() const {
  return {std::max(parts_->old_ell_max(), parts_->law_ell_max)};
}

void ObservedField::join(Domain& domain) const {
  const Parts& parts = *parts_;
  const Domain old = [&] {
    if (!parts.data.stored) return parts.data.formula.domain();
    Domain stored;
    stored.join(parts.own_field());
    return stored;
  }();
  const std::vector<double> times = old.result_times();
  const TimeRange complete = parts.slicing.complete_times(times);
  domain.join_deferred(parts.slicing.output_times(times, complete, {}).times,
                       parts.slicing.with_rounding(complete, times));
  domain.join_metadata(old.metadata());
  domain.join_convention(parts.law.field, old.convention().value());
}

RowRange ObservedField::prepare(TimeSweep& sweep, RowRange rows) const {
  const std::span<const double> times = rows.of(sweep.times);
  const std::vector<AnyWaveformView> fields =
      parts_->old_fields(times.front(), times.back(), sweep.spline_degree);
  std::vector<AnyWaveformView> used = fields;
  TransformOptions options{.spline_degree = sweep.spline_degree};
  if (!cut_to_samples(used, parts_->slicing, times))
    options.times.emplace(times.begin(), times.end());
  const auto state = std::make_shared<ObservedState>(
      fields, used, parts_->law, shape().ell_max, parts_->slicing, std::move(options), rows.begin);
  sweep.states.emplace_back(this, state);
  if (sweep.cuts.empty()) {
    sweep.cuts.reserve(state->geometry.blocks.size());
    for (const RowRange block : state->geometry.blocks)
      sweep.cuts.push_back(rows.begin + block.end);
  }
  sweep.finishers.emplace_back([state, g = parts_->element](Metadata& metadata) {
    // An expression under the element has its history only once it is evaluated.
    if (state->fields.size() == 1) metadata = merged(metadata, state->fields.front().metadata());
    TransformReport report = blank_report(state->geometry);
    state->run.add_figures(report);
    record_transformation(metadata, g, report);
    warn_of(report);
  });
  return rows;
}

void ObservedField::write(const Demand& demand) const {
  auto& state = *static_cast<ObservedState*>(demand.sweep->state_of(this));
  const BoundLaws::Target& target = state.run.laws().targets.front();
  Block block({target.field.spin_weight, true, false}, {target.ell_max}, demand.rows);
  const Index first = demand.first - state.first_row;
  state.run.compute({first, first + demand.rows}, std::array{block.row(0)},
                    std::max(demand.thread, 0));
  deposit(demand, block.source());
}

}  // namespace fields
}  // namespace bms::detail
