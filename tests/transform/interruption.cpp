#include <doctest/doctest.h>

#include <stdexcept>
#include <thread>

#include "bms/core.hpp"
#include "bms/transform.hpp"
#include "support/tones.hpp"

using namespace bms;

TEST_CASE("a check cancels the work of its own thread, while it lives") {
  const Waveform<Strain> h(testing::reference_tones(field_info<Strain>(), 0)
                               .sampled(testing::uneven_times(0, 600, 0.2)));
  const auto g = lorentz_boost({1e-4, 0.0, 2e-4});
  const auto caller = std::this_thread::get_id();
  for (const int threads : {1, 3}) {
    const InterruptionCheck check([&] {
      if (std::this_thread::get_id() == caller) throw std::range_error("cancelled");
      throw std::logic_error("called on another thread");
    });
    CHECK_THROWS_AS(transform(h, g, {.threads = threads}), std::range_error);
  }
  CHECK_NOTHROW(transform(h, g));
}
