#include "bms/io/write_rotating.hpp"
#include "io/hdf5/node.hpp"
#include "support/command.hpp"
#include "support/spinning_top.hpp"

namespace bms::testing {
namespace {

Series<SpatialRotor> frame_in_file(const detail::io::Node& group,
                                   const std::vector<double>& times) {
  const detail::io::Table table = group["Frame"].table(4);
  std::vector<SpatialRotor> rotors(table.rows());
  for (std::size_t i = 0; i < rotors.size(); ++i)
    std::copy_n(table.row(i), 4, rotors[i].components);
  return {times, rotors};
}

TEST_CASE("rotate stores the rotated modes with their frame, and convert brings them back") {
  const Shell shell;
  const SpinningTop top;
  const Waveform<Strain> h = top.strain(linspace(0, 100, 401));
  write(shell / "in.h5", h, {.group = "Extrapolated_N2.dir"});

  CHECK(shell.succeeds("bms rotate in.h5 a.h5 --to coprecessing").err.empty());
  CHECK(shell.succeeds("bms rotate in.h5 b.h5 --to corotating").err.empty());
  for (const std::string name : {"", "Extrapolated_N2.dir"}) {
    const auto a = detail::io::Node::open_file(shell / "a.h5")[name];
    const auto b = detail::io::Node::open_file(shell / "b.h5")[name];
    CHECK(a.integer("FrameType") == 2);
    CHECK(b.integer("FrameType") == 4);
    CHECK(frame_error(frame_in_file(a, h.times()), [&](double u) { return top.coprecessing(u); }) <
          1e-12);
    CHECK(std::abs(b["Y_l2_m2.dat"].column(1).back() - h(0, 2, 2).real()) < 1e-10);
  }
  shell.succeeds("bms convert a.h5 back_a.h5 && bms convert b.h5 back_b.h5");
  CHECK(mode_difference(read<Strain>(shell / "back_a.h5"), h) < 1e-13);
  CHECK(mode_difference(read<Strain>(shell / "back_b.h5"), h) < 1e-13);
}

TEST_CASE("rotate takes all fields of a CCE file, and the frame of the one that is named") {
  const Shell shell;
  const Waveform<Strain> h = SpinningTop().strain(linspace(0, 100, 201));
  const Waveform<Psi4> psi4(SpinningTop{.cone = 1}.strain(h.times()), h.convention());
  write(shell / "cce.h5", Bundle(h, psi4));
  for (const auto& [option, cone] : {std::pair{"", 0.4}, {"--frame-of psi4", 1.0}}) {
    shell.succeeds(std::string("bms rotate cce.h5 out.h5 --force --to coprecessing ") + option);
    const auto group = detail::io::Node::open_file(shell / "out.h5")["Strain.dir"];
    CHECK(direction(frame_in_file(group, h.times()).back()).z() == doctest::Approx(std::cos(cone)));
    const Bundle<Strain, Psi4> back(read_bundle(shell / "out.h5"));
    CHECK(mode_difference(get<Psi4>(back), psi4) < 1e-13);
  }
  shell.succeeds("bms rotate cce.h5 news.h5 --to coprecessing --frame-of news --stop 50,80");
  shell.refuses("bms rotate cce.h5 x.h5 --to corotating --frame-of psi2", "has no psi2");
}

TEST_CASE("rotate warns of an ill-defined frame, and refuses what it cannot do") {
  const Shell shell;
  write(shell / "zero.h5", Waveform<Strain>(linspace(0, 10, 11), 2));
  CHECK(shell.succeeds("bms rotate zero.h5 out.h5 --to coprecessing").err ==
        Mentions("bms: warning: the coprecessing axis is ill-defined at all times"));
  shell.refuses("bms rotate zero.h5 out.h5 --to coprecessing", "exists");
  shell.refuses("bms rotate zero.h5 x.h5 --to coprecessing --stop 20,30", "outside the data");
  shell.refuses_usage("bms rotate zero.h5 x.h5", "--to");
  shell.refuses_usage("bms rotate zero.h5 x.h5 --to inertial", "bms convert");
  shell.refuses_usage("bms rotate zero.h5 x.h5 --to corotating --stop 1,2", "--to coprecessing");
}

TEST_CASE("data in any frame are written as NRAR alone, and read back without a warning") {
  const Folder folder;
  const auto psi2 = sample_waveform<Psi2>();
  const auto turned =
      psi2 | Series(psi2.times(), [](double u) { return spherical_rotor(u, 2 * u); });
  write(folder / "a.h5", turned);
  WarningLog log;
  CHECK(mode_difference(read<Psi2>(folder / "a.h5", {.warn = log.handler()}), psi2) < 1e-13);
  CHECK(log.text.empty());
  CHECK_REFUSED(InvalidArgument, "only the format nrar",
                write(folder / "b.h5", turned, {.format = Format::rpdmb}));
}

}  // namespace
}  // namespace bms::testing
