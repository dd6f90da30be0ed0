#include "bms/transform/plan.hpp"

#include <algorithm>

#include "bms/core/error.hpp"
#include "bms/transform/past.hpp"
#include "transform/all_blocks.hpp"

namespace bms {
namespace {

Transformed<std::vector<AnyWaveform>> run_plan(const detail::Geometry& geometry,
                                               std::span<const AnyWaveformView> fields,
                                               std::span<const detail::FieldLaw> laws) {
  for (const AnyWaveformView& field : fields) {
    if (!std::ranges::equal(field.times(), geometry.input_times)) {
      detail::fail<InvalidArgument>("the times of ", field.field().name,
                                    " are not those that the plan was made for");
    }
  }
  // Opposite points swap, which leaves the output's times as they are.
  std::optional<detail::Geometry> past;
  if (detail::on_past(laws)) {
    TransformOptions options = geometry.options;
    if (!geometry.needs_no_grid()) options.times = geometry.output.times;
    past.emplace(geometry.input_times, detail::Slicing(detail::antipodal(geometry.element)),
                 std::move(options));
    past->output = geometry.output;
  }
  const detail::Geometry& used = past ? *past : geometry;
  auto [tables, report] = detail::run_all_blocks(
      used, detail::BoundLaws(fields, laws, used.options.ell_max, used.element));

  Transformed<std::vector<AnyWaveform>> result{{}, report};
  for (std::size_t t = 0; t < tables.size(); ++t) {
    const AnyWaveformView& source =
        *std::ranges::find(fields, laws[t].field, &AnyWaveformView::field);
    AnyWaveform& waveform = result.data.emplace_back(source.field(), geometry.output.times,
                                                     std::move(tables[t]), source.convention());
    waveform.metadata() = source.metadata();
    detail::record_transformation(waveform.metadata(), geometry.element, report);
  }
  return result;
}

std::vector<FieldInfo> fields_held(const std::vector<AnyWaveformView>& views) {
  std::vector<FieldInfo> fields;
  fields.reserve(views.size());
  for (const AnyWaveformView& view : views) fields.push_back(view.field());
  return fields;
}

std::vector<detail::FieldLaw> standard_laws(const std::vector<FieldInfo>& fields) {
  std::vector<detail::FieldLaw> laws;
  laws.reserve(fields.size());
  for (const FieldInfo& field : fields) laws.push_back(detail::standard_law(field));
  return laws;
}

}  // namespace

TransformPlan::TransformPlan(std::span<const double> times, const BmsElement& g,
                             TransformOptions options)
    : geometry_(std::make_shared<detail::Geometry>(times, detail::Slicing(g), std::move(options))) {
}

const std::vector<double>& TransformPlan::times() const { return geometry_->output.times; }

Transformed<AnyWaveform> TransformPlan::apply_to_one(const AnyWaveformView& waveform,
                                                     const detail::FieldLaw& law) const {
  auto result = run_plan(*geometry_, {&waveform, 1}, {&law, 1});
  return {std::move(result.data.front()), result.report};
}

Transformed<AnyBundle> TransformPlan::apply_to_many(
    const std::vector<AnyWaveformView>& fields, Convention source_convention,
    const std::vector<detail::FieldLaw>& laws) const {
  detail::check_bundle(fields);
  auto result = run_plan(*geometry_, fields, laws);
  return {AnyBundle(std::move(result.data), source_convention), result.report};
}

Transformed<AnyWaveform> TransformPlan::apply(const AnyWaveformView& waveform) const {
  return apply_to_one(waveform, detail::standard_law(waveform.field()));
}

Transformed<AnyBundle> TransformPlan::apply(const AnyBundle& bundle) const {
  return apply(bundle, fields_held(bundle.views()));
}

Transformed<AnyBundle> TransformPlan::apply(const AnyBundle& bundle,
                                            const std::vector<FieldInfo>& wanted) const {
  return apply_to_many(bundle.views(), bundle.source_convention(), standard_laws(wanted));
}

Transformed<AnyBundle> TransformPlan::apply(const AnyBundleView& bundle,
                                            const std::vector<FieldInfo>& wanted) const {
  return apply_to_many(bundle.views(), bundle.source_convention(),
                       standard_laws(wanted.empty() ? fields_held(bundle.views()) : wanted));
}

}  // namespace bms
