#include <doctest/doctest.h>

#include "bms/group/basic_elements.hpp"
#include "bms/sphere/wigner.hpp"
#include "bms/waveform/derived_fields.hpp"
#include "support/random_modes.hpp"
#include "support/spinning_top.hpp"

namespace bms::testing {
namespace {

template <Field F>
Waveform<F> random_waveform(const std::vector<double>& times, int ell_max) {
  Waveform<F> field(times, ell_max, Convention::sxs);
  std::ranges::copy(random_numbers(std::ssize(field.data()), 3), field.data().begin());
  field.metadata().radius = 100;
  return field;
}

Series<SpatialRotor> tumbling_frame(const std::vector<double>& times) {
  return {times, [](double u) { return SpinningTop{0.7, 0.3, 2.0}.body(u); }};
}

TEST_CASE(
    "a frame rotates each time as its rotor would, and a turn about z adds m times its angle") {
  const std::vector<double> times = linspace(0, 20, 21);
  const auto h = random_waveform<Strain>(times, 8);
  const Series<SpatialRotor> frame = tumbling_frame(times);
  const Rotating<Waveform<Strain>> turned = h | frame;
  const Waveform<Strain> fixed = h | rotation(frame[7]);
  CHECK(norm(turned.modes().slice(7) - fixed.slice(7)) < 1e-12);
  CHECK(largest_gap(to_inertial_frame(turned).data(), h.data()) < 1e-13);
  CHECK(worst_of(abs(norm(turned) - norm(h))) < 1e-13);

  const auto about_z = h | Series(times, [](double u) { return exp(0.05 * u * basis::yx); });
  CHECK(std::abs(about_z(5, 4, 3) - h(5, 4, 3) * std::polar(1.0, 3 * 0.5)) < 1e-14);
}

TEST_CASE("a further turn multiplies the frame on the right") {
  const std::vector<double> times = linspace(0, 20, 21);
  const auto h = random_waveform<Strain>(times, 3);
  const Series<SpatialRotor> first = tumbling_frame(times);
  const Series second(times, [](double u) { return spherical_rotor(0.1 * u, 1); });
  const auto twice = h | first | second;
  CHECK(largest_gap(twice.modes().data(), (h | first * second).modes().data()) < 1e-13);
  CHECK(largest_gap(to_inertial_frame(twice).data(), h.data()) < 1e-13);
}

TEST_CASE("every kind of field and bundle takes a frame, and keeps its type and labels") {
  const std::vector<double> times = linspace(0, 20, 21);
  const Series<SpatialRotor> frame = tumbling_frame(times);
  const auto psi2 = random_waveform<Psi2>(times, 3);
  const auto h = random_waveform<Strain>(times, 4);

  const Rotating<Waveform<Psi2>> lone = psi2 | frame;
  CHECK(norm(lone.modes().slice(3) - rotate_frame(psi2.slice(3), frame[3])) < 1e-13);
  CHECK(lone.modes().convention() == Convention::sxs);
  CHECK(to_inertial_frame(lone).metadata() == psi2.metadata());

  const Waveform<Strain> expected = (h | frame).modes();
  const auto differs = [&](const auto& data) { return largest_gap(data.data(), expected.data()); };
  const Rotating<AnyWaveform> any = AnyWaveform(h) | frame;
  const Rotating<Waveform<Strain>> view = WaveformView<Strain>(times, h.array()) | frame;
  const Rotating<Waveform<Strain>> sum = (2 * h - h) | frame;
  const Rotating<TimeSeries<-2>> series = conj(conj(h) * 1.0) | frame;
  const Rotating<Waveform<Strain>> seen = h | BmsElement() | frame;
  CHECK(differs(any.modes()) == 0);
  CHECK(differs(view.modes()) == 0);
  CHECK(differs(sum.modes()) == 0);
  CHECK(differs(series.modes()) == 0);
  CHECK(differs(seen.modes()) < 1e-12);

  const Bundle both(psi2, h);
  const Rotating<Bundle<Psi2, Strain>> bundle = both | frame;
  const Rotating<AnyBundle> any_bundle = AnyBundle(both) | frame;
  CHECK(differs(get<Strain>(bundle).modes()) == 0);
  CHECK(differs(any_bundle.modes().get(field_info<Strain>())) == 0);
  CHECK(to_inertial_frame(bundle).source_convention() == Convention::sxs);
}

TEST_CASE("a frame may have more times than the data, but must have each of theirs") {
  const Series<SpatialRotor> frame = tumbling_frame(linspace(0, 20, 21));
  const auto turned = random_waveform<Strain>({2, 4, 5}, 2) | frame;
  CHECK(frame_error(turned.frame(), [&](double u) { return value_at(frame, u); }) < 1e-14);
  CHECK_THROWS_WITH_AS(static_cast<void>(random_waveform<Strain>({2, 4.5}, 2) | frame),
                       doctest::Contains("resample"), InvalidArgument);
  CHECK_THROWS_AS(static_cast<void>(random_waveform<Strain>({2, 21}, 2) | frame), InsufficientData);
  CHECK_THROWS_AS(static_cast<void>(turned | Series<SpatialRotor>()), InsufficientData);
}

TEST_CASE("one field's frame applies to another, and a bundle takes that of its strain") {
  const SpinningTop top;
  const Waveform<Strain> h = top.strain(linspace(0, 100, 201));

  const Series<SpatialRotor> frame = coprecessing_frame(news_of(h), {.stop = TimeRange{60, 90}});
  const Rotating<Waveform<Strain>> turned = h | frame;
  const Series<double> frequency = -dot(phase(mode_of(turned, 2, 2)));
  const Waveform<Strain> back = to_inertial_frame(turned);

  CHECK(value_at(frequency, 30) == doctest::Approx(0.1 + 0.008 * std::cos(0.4)).epsilon(1e-3));
  CHECK(worst_of(norm(back - h)) < 1e-13);

  Waveform<Psi2> other = random_waveform<Psi2>(h.times(), 2);
  const Bundle both(in_convention(other, h.convention()), h);
  CHECK(frame_error(to_coprecessing_frame(both).frame(),
                    [&](double u) { return top.coprecessing(u); }) < 1e-12);
}

TEST_CASE("coarse samples interpolate far better in the corotating frame") {
  const SpinningTop top;
  const auto body = [&](double u) { return top.body(u); };
  const Waveform<Strain> coarse = top.strain(linspace(0, 400, 51));
  const Waveform<Strain> fine = top.strain(linspace(0, 400, 333));
  const auto rigid = coarse | Series(coarse.times(), body);
  const double turned = worst_of(norm(to_inertial_frame(resample(rigid, fine.times())) - fine));
  CHECK(turned < 0.01 * worst_of(norm(resample(coarse, fine.times()) - fine)));
}

}  // namespace
}  // namespace bms::testing
