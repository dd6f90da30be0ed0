#include <doctest/doctest.h>

#include <algorithm>

#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/tones.hpp"

using namespace bms;

TEST_CASE("a view of a bundle shares its modes, and transforms as the bundle does") {
  const auto times = testing::uneven_times(0, 20, 0.2);
  const AnyBundle data({testing::reference_tones(field_info<Psi3>(), 0).sampled(times),
                        testing::reference_tones(field_info<Psi4>(), 1).sampled(times)});
  const AnyBundleView view(data.views());
  CHECK(view.views()[1].data().data() == data.fields()[1].data().data());

  const TransformPlan plan(times, lorentz_boost({1e-3, 0.0, 2e-3}));
  const AnyBundle found = plan.apply(view).data;
  const AnyBundle expected = plan.apply(data).data;
  CHECK(std::ranges::equal(found.fields()[0].data(), expected.fields()[0].data()));

  const Waveform<Psi4> other = in_convention(get<Psi4>(data), Convention::sxs);
  CHECK_THROWS_AS(AnyBundleView({AnyWaveformView(other)}), InvalidArgument);
}
