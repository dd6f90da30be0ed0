// A field of your own: the three Maxwell scalars, on the same engine as the built-in fields.
// The study: a point charge, seen by a moving observer. Its field is beamed, its charge unchanged.
#include <bms/bms.hpp>
#include <cstdio>
#include <numbers>

using namespace bms;

template <int N>
struct Phi {
  static constexpr int spin_weight = 1 - N;
  static constexpr std::string_view name = std::array{"phi0", "phi1", "phi2"}[N];
};

using symbols::k, symbols::old, symbols::X;
auto law(Phi<2>) { return old<Phi<2>> / (k * k); }
auto law(Phi<1>) { return (old<Phi<1>> - X * old<Phi<2>>) / (k * k); }
auto law(Phi<0>) { return (old<Phi<0>> - 2 * X * old<Phi<1>> + X * X * old<Phi<2>>) / (k * k); }

int main() {
  const std::vector<double> times = {-4, -3, -2, -1, 0, 1, 2, 3, 4};
  const double unit = std::sqrt(std::numbers::pi);  // phi1 = charge / 2
  Waveform<Phi<1>> coulomb(times, 1);
  coulomb.mode(0, 0) = unit;
  const Bundle field(Waveform<Phi<0>>(times, 1), coulomb, Waveform<Phi<2>>(times, 1));

  const auto [seen, report] = transform(field, lorentz_boost({0.0, 0.0, 0.3}), {.ell_max = 4});
  const std::size_t last = seen.times().size() - 1;
  for (int ell = 0; ell <= 4; ++ell) {
    std::printf("phi1(%d, 0) = %+.6f\n", ell, get<Phi<1>>(seen)(last, ell, 0).real());
  }
  const double charge = get<Phi<1>>(seen)(last, 0, 0).real() / unit;
  std::printf("charge = %.12f, to within %.0e\n", charge, report.error());
  return std::abs(charge - 1) < 1e-10 ? 0 : 1;
}
