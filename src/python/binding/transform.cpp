#include "transform.hpp"

#include "call.hpp"

namespace bms::python {

template <>
struct Convert<TransformPlan> : ConvertOpaque<TransformPlan> {};

std::function<void(double)> Convert<std::function<void(double)>>::load(nb::handle value,
                                                                       Name name) {
  nb::object function = checked("progress", value, name);
  if (function.is_none()) return {};
  const std::shared_ptr<PyObject> held(function.release().ptr(), [](PyObject* object) {
    const nb::gil_scoped_acquire gil;
    nb::handle(object).dec_ref();
  });
  return [held](double fraction) {
    const nb::handle callback(held.get());
    with_gil([&] { callback(fraction); });
  };
}

namespace {

DataAndReport applied(const TransformPlan& plan, const DataView& data,
                      const std::optional<std::vector<FieldInfo>>& wanted) {
  if (!wanted) return data.visit([&](const auto& held) { return with_report(plan.apply(held)); });
  const auto* bundle = std::get_if<AnyBundleView>(&data.held);
  if (bundle == nullptr || wanted->empty()) {
    detail::fail<InvalidArgument>("fields must name at least one field, and needs a bundle");
  }
  return with_report(plan.apply(*bundle, *wanted));
}

AnyWaveform mirrored(const SeriesView& field, const std::optional<Eigen::Vector3d>& normal,
                     double own, double image) {
  return detail::Reflect{
      {}, normal ? reflection(*normal) : point_reflection(), own, image}(field.copy());
}

}  // namespace

void add_transform(Functions& f) {
  using Times = const std::vector<double>&;
  f.add_opaque<TransformPlan>("Plan");
  f.add("plan(times, g, options)", [](Times times, const BmsElement& g, TransformOptions options) {
    return TransformPlan(times, g, std::move(options));
  });
  f.add("plan_times(plan)", [](const TransformPlan& plan) { return plan.times(); });
  f.add("apply(plan, data, fields)", &applied);
  f.add("complete_times(times, g)",
        [](Times times, const BmsElement& g) { return complete_times(times, g); });
  f.add("check_normal(normal)", [](const Eigen::Vector3d& normal) { reflection(normal); });
  f.add("reflected(data, normal, own, image)", &mirrored);
}

}  // namespace bms::python
