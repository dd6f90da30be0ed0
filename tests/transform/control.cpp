#include <doctest/doctest.h>

#include <limits>
#include <numbers>
#include <thread>

#include "bms/core/interruption.hpp"
#include "bms/group.hpp"
#include "bms/sphere.hpp"
#include "bms/transform.hpp"
#include "support/random_modes.hpp"
#include "support/tones.hpp"

using namespace bms;
using testing::largest_gap;

namespace {

template <Field F>
Waveform<F> tones_of(const std::vector<double>& times, double q = 0) {
  return Waveform<F>(testing::reference_tones(field_info<F>(), q).sampled(times));
}

BmsElement drift() { return translation(0.7, {0.4, -0.3, 0.2}) * lorentz_boost({1e-3, 0.0, 2e-3}); }

/// The message of the exception of this type that `action` throws.
template <class Exception, class Action>
doctest::String complaint(Action action) {
  try {
    action();
  } catch (const Exception& error) {
    return error.what();
  }
  return "nothing was thrown";
}

}  // namespace

using doctest::Contains;

TEST_CASE("results are bit-identical for any number of threads") {
  const auto h = tones_of<Strain>(testing::uneven_times(0, 600, 0.2));
  const auto one = transform(h, drift(), {.threads = 1});
  for (const int threads : {2, 3, 7}) {
    const auto many = transform(h, drift(), {.threads = threads});
    CHECK(largest_gap(many.data.data(), one.data.data()) == 0);
    CHECK(many.report.error() == one.report.error());
    CHECK(many.report.power_lost == one.report.power_lost);
  }
}

TEST_CASE("one plan serves many waveforms from several threads") {
  const std::vector<double> times = testing::even_times(0, 100, 0.2);
  const TransformPlan plan(times, drift());
  std::vector<double> gaps(4, 1.0);
  {
    std::vector<std::jthread> threads;
    threads.reserve(gaps.size());
    for (int i = 0; i < 4; ++i) {
      threads.emplace_back([&, i] {
        const auto h = tones_of<Strain>(times, i);
        gaps[i] = largest_gap(plan.apply(h).data.data(), (h | drift()).evaluate().data());
      });
    }
  }
  CHECK(gaps == std::vector<double>(4, 0.0));
  CHECK(complaint<InvalidArgument>([&] {
          plan.apply(tones_of<Strain>({0, 1, 2}));
        }) == Contains("not those that the plan was made for"));
}

TEST_CASE("default times are the paper's, cut to where the whole sphere has data") {
  const std::vector<double> times = testing::even_times(100, 200, 0.5);
  const double v = 0.1;
  const double gamma = 1 / std::sqrt(1 - v * v);
  // u = gamma u' (1 + v n'_x) + 3, so the extremes lie along the boost.
  const BmsElement g = translation(3.0, {0.0, 0.0, 0.0}) * lorentz_boost({v, 0.0, 0.0});
  const TimeRange range = complete_times(times, g);
  CHECK(range.first == doctest::Approx(97 / gamma / (1 - v)).epsilon(1e-13));
  CHECK(range.last == doctest::Approx(197 / gamma / (1 + v)).epsilon(1e-13));
  const std::vector<double> seen = TransformPlan(times, g).times();
  CHECK(seen.front() == doctest::Approx((111 - 3) / gamma).epsilon(1e-14));
  CHECK(seen.back() == doctest::Approx((182 - 3) / gamma).epsilon(1e-14));

  // The peaks of a Y_l0 lie at the poles, which no sample reaches.
  Modes<0> alpha(8);
  alpha(8, 0) = 2.0;
  const BmsElement tilted = rotation({1.0, 2.0, 3.0}, 1) * supertranslation(alpha);
  CHECK(200 - complete_times(times, tilted).last ==
        doctest::Approx(2 * std::sqrt(17 / (4 * std::numbers::pi))).epsilon(1e-11));
}

TEST_CASE("a rotation and a time translation need no grid, and agree with one") {
  const auto h = tones_of<Psi4>(testing::uneven_times(0, 20, 0.5));
  const BmsElement g = translation(2.0, {0.0, 0.0, 0.0}) * rotation({1.0, 2.0, -1.0}, 2.5);
  const auto direct = transform(h, g, {.ell_max = 6});
  const auto gridded = transform(h, g, {.ell_max = 6, .times = direct.data.times()});
  CHECK(direct.report.most_rings == 0);
  CHECK(gridded.report.most_rings > 0);
  CHECK(direct.data.times()[7] == h.times()[7] - 2);
  CHECK(largest_gap(direct.data.data(), gridded.data.data()) < 1e-14);
}

TEST_CASE("sparse and dense output times give the values of the default ones") {
  const auto h = tones_of<Strain>(testing::uneven_times(0, 400, 0.1));
  const Waveform<Strain> all = h | drift();
  for (const std::size_t stride : {3, 1500}) {
    std::vector<double> times;
    for (std::size_t i = 0; i < all.size(); i += stride) {
      for (int part = 0; part < 9; ++part) times.push_back(all.times()[i] + part * 1e-3);
    }
    times.resize(times.size() - 8);
    const Waveform<Strain> some = transform(h, drift(), {.times = times}).data;
    double gap = 0;
    for (std::size_t i = 0; i < some.size(); i += 9) {
      gap = std::max(gap, largest_gap(some.row(i), all.row(i / 9 * stride)));
    }
    CHECK(gap < 1e-10);
  }
}

TEST_CASE("a user's own array transforms without a copy, and labels travel with the data") {
  auto psi4 = in_convention(tones_of<Psi4>(testing::even_times(0, 10, 0.5)), Convention::sxs);
  psi4.metadata().history = "simulated";
  const Waveform<Psi4> seen = psi4 | drift();
  CHECK(seen.convention() == Convention::sxs);
  CHECK(seen.metadata().history.starts_with("simulated\nbms: transformed by"));

  const xt::xtensor<Complex, 2> mine = psi4.array();
  const WaveformView<Psi4> view(psi4.times(), mine);
  CHECK(view.data().data() == mine.data());
  CHECK(largest_gap((view | drift()).evaluate().data(), seen.data()) == 0);
}

TEST_CASE("an expression keeps a temporary waveform alive") {
  const std::vector<double> times = testing::even_times(0, 10, 0.5);
  const auto later = [&] { return tones_of<News>(times) | drift() | inverse(drift()); }();
  CHECK(largest_gap(later.evaluate().data(), tones_of<News>(times).data()) < 1e-13);
}

TEST_CASE("progress rises to 1 on the caller's thread, and an exception cancels") {
  const auto h = tones_of<Strain>(testing::even_times(0, 400, 0.2));
  std::vector<double> fractions;
  const auto caller = std::this_thread::get_id();
  transform(h, drift(), {.progress = [&](double fraction) {
              fractions.push_back(std::this_thread::get_id() == caller ? fraction : -1);
            }});
  CHECK(std::ranges::is_sorted(fractions));
  CHECK(fractions.front() > 0);
  CHECK(fractions.back() == 1);
  CHECK_THROWS_AS(transform(h, drift(), {.progress = [](double) { throw std::domain_error(""); }}),
                  std::domain_error);
}

TEST_CASE("progress moves during the search for a grid, and hides no interruption check") {
  const auto h = tones_of<Strain>(testing::even_times(-40, 40, 0.2));
  const auto g = translation(0.0, {30.0, 0.0, 0.0});
  int early_calls = 0;
  const auto count = [&](double fraction) {
    early_calls += fraction < 0.15 ? 1 : 0;
    CHECK(transform(h, rotation({0.0, 0.0, 1.0}, 1.0)).data.size() == h.size());
  };
  transform(h, g, {.times = std::vector{0.0}, .progress = count});
  CHECK(early_calls > 3);

  const InterruptionCheck check([] { throw std::domain_error(""); });
  CHECK_THROWS_AS(transform(h, g, {.progress = [](double) {}}), std::domain_error);
}

TEST_CASE("a field that mixes with no other is the same in a bundle, on a grid of its own") {
  const std::vector<double> times = testing::even_times(0, 120, 0.2);
  const Bundle data(tones_of<Psi3>(times), tones_of<Shear>(times, 1), tones_of<Psi4>(times, 2));
  std::vector<double> fractions;
  const auto all = transform(
      data, drift(), {.threads = 1, .progress = [&](double done) { fractions.push_back(done); }});
  const auto shear = transform(get<Shear>(data), drift());
  const auto others = transform<Psi3, Psi4>(data, drift());
  CHECK(largest_gap(get<Shear>(all.data).data(), shear.data.data()) == 0);
  CHECK(largest_gap(get<Psi3>(all.data).data(), get<Psi3>(others.data).data()) == 0);
  CHECK(all.report.aliasing_error ==
        std::max(shear.report.aliasing_error, others.report.aliasing_error));
  CHECK(std::ranges::adjacent_find(fractions, std::greater_equal{}) == fractions.end());
}

TEST_CASE("a missing field is never taken as zero") {
  const std::vector<double> times = testing::even_times(0, 10, 0.5);
  const AnyBundle data = Bundle(tones_of<Psi2>(times), tones_of<Psi4>(times));
  const TransformPlan plan(times, drift());
  CHECK(complaint<InsufficientData>([&] { plan.apply(data); }) == Contains("psi2 needs psi3"));
  CHECK(plan.apply(data, {field_info<Psi4>()}).data.fields().size() == 1);
  CHECK(largest_gap(get<Psi4>(transform<Psi4>(data, drift()).data).data(),
                    evaluate(tones_of<Psi4>(times) | drift()).data()) == 0);
  CHECK(complaint<InvalidArgument>([&] {
          const Bundle mixed(tones_of<Psi3>(times),
                             in_convention(tones_of<Psi4>(times), Convention::sxs));
        }) == Contains("cannot mix conventions"));
}

TEST_CASE("bad input gets an error that names the cause") {
  auto h = tones_of<Strain>(testing::even_times(0, 10, 0.5));
  const auto with = [&](const TransformOptions& options) {
    return [&h, options] { transform(h, drift(), options); };
  };
  CHECK(complaint<InvalidArgument>(with({.tolerance = 0})) == Contains("tolerance"));
  CHECK(complaint<InvalidArgument>(with({.ell_max = 1})) == Contains("ell_max 1"));
  CHECK(complaint<LimitExceeded>(with({.ell_max = 300})) == Contains("limit of 255"));
  CHECK(complaint<InvalidArgument>(with({.times = {{3, 2}}})) == Contains("must increase"));
  CHECK(complaint<InsufficientData>(with({.times = {{3, 9.9}}})) == Contains("9.9 is outside"));
  CHECK(complaint<InvalidArgument>(with({.spline_degree = 4})) == Contains("3, 5 or 7"));
  CHECK(complaint<InvalidArgument>(with({.rings = 4})) == Contains("at least 5"));
  CHECK(complaint<LimitExceeded>(with({.rings = 257})) == Contains("limit of 256"));
  CHECK(complaint<InvalidArgument>(with({.threads = -1})) == Contains("threads"));
  CHECK(complaint<InsufficientData>([] {
          transform(tones_of<Strain>({0, 5, 9}), drift());
        }) == Contains("too few samples"));
  CHECK(complaint<InsufficientData>([&] {
          transform(h, translation(0.0, {6.0, 0.0, 0.0}));
        }) == Contains("no complete slice"));

  Modes<0> fine(256);
  fine(256, 0) = 1e-3;
  CHECK(complaint<LimitExceeded>([&] { transform(h, supertranslation(fine)); }) ==
        Contains("reaches l = 256"));
  auto unscaled = h;
  unscaled.metadata().radius_scaled_out = false;
  CHECK(complaint<InvalidArgument>([&] { transform(unscaled, drift()); }) ==
        Contains("multiply by the radius"));

  h(13, 3, -2) = std::numeric_limits<double>::quiet_NaN();
  const Contains named("mode (3, -2) of strain is NaN at time 6.5");
  CHECK(complaint<InvalidArgument>(with({})) == named);
  CHECK(complaint<InvalidArgument>(with({.rings = 8, .estimate_errors = false})) == named);
  CHECK(complaint<InvalidArgument>([&] { transform(h, BmsElement()); }) == named);
}

TEST_CASE("a job past the grid's limit is refused, with its cause and the remedies") {
  const auto h = tones_of<Psi4>(testing::even_times(20'000, 50'000, 1));
  const doctest::String message = complaint<LimitExceeded>([&] {
    transform(h, lorentz_boost({0.3, 0.0, 0.0}));
  });
  CHECK(message == Contains("the boost spreads"));
  CHECK(message == Contains("shorter window"));
  CHECK(message == Contains("time origin"));
  CHECK(message == Contains("looser tolerance"));
}
