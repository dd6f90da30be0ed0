// The code in docs/formats.md.
#include "bms/group.hpp"
#include "bms/transform.hpp"
#include "support/files.hpp"

using namespace bms;
using namespace bms::testing;

TEST_CASE("the manual's files are read, transformed and written") {
  const Folder folder;
  write(folder / "Strain_N2.h5", sample_waveform<Strain>(), {.format = Format::rpdmb});
  auto news = sample_waveform<News>();
  news.metadata() = {.mass_scaled_out = false, .radius = 100};
  write(folder / "cce.h5", Bundle(news));

  const auto h = read<Strain>(folder / "Strain_N2.h5");
  const auto g = rotation({0.0, 0.0, 1.0}, 0.3);
  write(folder / "seen.h5", h | g, {.format = Format::rpdmb, .compression_tolerance = 1e-10});
  save_frame(folder / "frame.json", g);

  const AnyBundle data = read_bundle(folder / "cce.h5", {.subtract_radius = true, .total_mass = 2});

  const auto back = read<Strain>(folder / "seen.h5");
  CHECK(std::abs(back(3, 2, 2) - h(3, 2, 2) * std::polar(1.0, 0.6)) < 1e-9);
  CHECK(mode_difference((back | inverse(load_frame(folder / "frame.json"))).evaluate(), h) < 1e-9);
  CHECK(data.times()[0] == (news.times()[0] - 100) / 2);
}
