#include <doctest/doctest.h>

#include <algorithm>

#include "bms/sphere.hpp"
#include "bms/waveform.hpp"
#include "support/warnings.hpp"

using namespace bms;

namespace {

/// exp(-i u / 2) in the mode (2, 2), labelled as a file's would be.
template <Field F>
Waveform<F> filed_tone() {
  const auto wave = exp(Complex(0, -0.5) * times_of(linspace(0, 10, 201)));
  Waveform<F> tone(wave * unit_mode<-2>(2, 2), Convention::sxs);
  tone.metadata().record("read");
  return tone;
}

}  // namespace

TEST_CASE("a result claims no scaling or sign that an operand lacks, by any route") {
  auto psi4 = filed_tone<Psi4>();
  psi4.metadata().radius = 100;
  psi4.metadata().radius_scaled_out = false;
  psi4.metadata().mass_scaling_unknown = true;
  CHECK(Waveform<Strain>(-integral(integral(psi4))).metadata() == psi4.metadata());
  const TimeSeries<-2> series = integral(psi4);
  CHECK(Waveform<News>(time_window(series, 1, 5), Convention::sxs).metadata() == psi4.metadata());
  const GridSeries<-2> values = on_grid(psi4, Grid::gauss_legendre(2));
  CHECK(Waveform<News>(to_modes(values)).metadata() == psi4.metadata());
  Waveform<News> assigned(psi4.times(), 2);
  assigned = integral(psi4);
  CHECK(!assigned.metadata().radius_scaled_out);

  auto old = filed_tone<Strain>();
  old.metadata().sign_unconfirmed = true;
  old.metadata().radius = 100;
  auto recent = filed_tone<Strain>();
  recent.metadata().version_history.push_back({"commit", "sign"});
  recent.metadata().radius = 200;
  recent.metadata().record("corrected");
  for (const Waveform<Strain>& sum :
       {Waveform<Strain>(old + recent), Waveform<Strain>(recent + old)}) {
    CHECK(sum.metadata().sign_unconfirmed);
    CHECK(sum.metadata().version_history.empty());
    CHECK(!sum.metadata().radius);
    CHECK(sum.metadata().history == "read\ncorrected\n");
  }
}

TEST_CASE("a Weyl scalar that takes its convention from a strain warns until it is stated") {
  testing::CaughtWarnings warnings;
  const auto h = filed_tone<Strain>();
  const Waveform<Shear> sigma = shear_of(h);
  const Waveform<Psi4> guessed(-dot(dot(conj(sigma))));
  CHECK(warnings.take().find("psi4 is taken to be in the sxs") != std::string::npos);
  Waveform<Psi4> assigned(h.times(), 2);
  assigned = -dot(dot(conj(sigma)));
  CHECK(!warnings.take().empty());

  const Waveform<Psi4> stated(-dot(dot(conj(sigma))), Convention::moreschi_boyle);
  const Waveform<Psi3> from_weyl(integral(eth(stated)));
  CHECK(from_weyl.convention() == Convention::moreschi_boyle);
  CHECK(warnings.take().empty());
}

TEST_CASE("the named fields of a strain have their closed forms in both conventions") {
  const auto h = filed_tone<Strain>();
  const Complex h22 = h(100, 2, 2);
  const auto near = [](Complex a, Complex b) { return std::abs(a - b) < 1e-9; };
  CHECK(near(news_of(h)(100, 2, 2), Complex(0, -0.5) * h22));
  CHECK(near(shear_of(h)(100, 2, -2), std::conj(h22) / 2.0));
  CHECK(near(strain_of(shear_of(h))(100, 2, 2), h22));
  CHECK(near(psi4_of(h)(100, 2, 2), h22 / 4.0));
  CHECK(near(psi4_of(h, Convention::moreschi_boyle)(100, 2, 2), h22 / 8.0));
  CHECK(
      near(psi3_of(h, Convention::moreschi_boyle)(100, 2, 2), Complex(0, std::sqrt(0.125)) * h22));
  CHECK(near(psi3_of(h)(100, 2, 2), Complex(0, -0.5) * h22));
  CHECK(near(get<Psi4>(Bundle(psi4_of(h), h))(100, 2, 2), h22 / 8.0));
}

TEST_CASE("sums and multiples of one field are that field, whatever a strain's convention") {
  const auto a = filed_tone<Strain>();
  const Waveform<Strain> b = in_convention(3 * a, Convention::moreschi_boyle);
  const Waveform<Strain> mean_of_two = (a + b) / 2;
  CHECK(std::abs(mean_of_two(7, 2, 2) - 2.0 * a(7, 2, 2)) < 1e-15);
  static_assert(!std::is_convertible_v<decltype(dot(a)), Waveform<Strain>>);
  static_assert(!std::is_convertible_v<decltype(a + news_of(a)), Waveform<Strain>>);
  static_assert(!std::is_convertible_v<decltype(2 * a), Waveform<News>>);
}

TEST_CASE("what is taken from a temporary owns its numbers") {
  const auto h = filed_tone<Strain>();
  const auto mode = filed_tone<Strain>().mode(2, 2);
  const auto row = filed_tone<Strain>().row(9);
  const auto all = filed_tone<Strain>().data();
  const auto& table = filed_tone<Strain>().array();
  const auto& times = filed_tone<Strain>().times();
  const auto& metadata = filed_tone<Strain>().metadata();
  const auto slice = h.slice(9).data();
  const AnyWaveformView any = filed_tone<Strain>();
  const WaveformView<Strain> view(linspace(0, 10, 201), filed_tone<Strain>().array());
  const auto views = Bundle(h).views();
  const auto& field = AnyBundle(Bundle(h)).get(field_info<Strain>());
  for (const Complex value : {mode(9), row[4], all[49], table(9, 4), slice[4], any.data()[49],
                              view.data()[49], views[0].data()[49], field(9, 2, 2)}) {
    CHECK(value == h(9, 2, 2));
  }
  CHECK(times == h.times());
  CHECK(view.times()[9] == h.times()[9]);
  CHECK(metadata == h.metadata());
}

TEST_CASE("views stay valid when a value of the same shape is assigned") {
  auto h = filed_tone<Strain>();
  const auto row = h.row(0);
  const AnyWaveformView view = h;
  h *= 2;
  h = Waveform<Strain>(3 * h);
  CHECK(row[4] == 6.0);
  CHECK(view.times().data() == h.times().data());
  Modes<0> f = unit_mode<0>(0, 0);
  const auto numbers = f.data();
  f = 2 * f;
  CHECK(numbers[0] == 2.0);
}
