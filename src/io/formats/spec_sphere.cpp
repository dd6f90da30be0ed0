// What SpEC keeps beside the modes in a group R0100.dir, plain or compressed.
#include <cmath>

#include "io/stored.hpp"

namespace bms::detail::io {
namespace {

/// The compressed layout has only the values, at the times of the modes.
std::optional<Table> sphere_series(const Node& group, const char* name,
                                   const std::function<std::vector<double>()>& mode_times) {
  if (!group.contains(name)) return std::nullopt;
  const Node dataset = group[name];
  if (dataset.shape().size() != 1) return dataset.table(2);
  const std::vector<double> times = mode_times(), values = dataset.numbers();
  if (values.size() != times.size()) {
    dataset.context().fail("has ", values.size(), " values, but the modes have ", times.size(),
                           " times");
  }
  Table table{2};
  table.values.reserve(2 * times.size());
  for (std::size_t i = 0; i < times.size(); ++i)
    table.values.insert(table.values.end(), {times[i], values[i]});
  return table;
}

/// In either layout, the constant follows a time.
std::optional<double> sphere_constant(const Node& group, const char* name) {
  if (!group.contains(name)) return std::nullopt;
  const Node dataset = group[name];
  const std::vector<double> values = dataset.numbers();
  if (values.size() < 2 || !std::isfinite(values[1]) || values[1] < 0) {
    dataset.context().fail("should hold a time and a number that is not negative");
  }
  return values[1];
}

}  // namespace

void describe_spec_sphere(const Node& group, Stored& stored) {
  stored.geometry = [group, times = stored.times] {
    return SphereGeometry{sphere_series(group, "ArealRadius.dat", times),
                          sphere_series(group, "AverageLapse.dat", times),
                          sphere_constant(group, "InitialAdmEnergy.dat"),
                          sphere_constant(group, "CoordRadius.dat")};
  };
}

}  // namespace bms::detail::io
