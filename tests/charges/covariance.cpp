// The charges and the Bianchi identities under changes of frame.
#include <doctest/doctest.h>

#include <cmath>

#include "bms/charges/bianchi.hpp"
#include "bms/charges/charges.hpp"
#include "bms/group.hpp"
#include "bms/sphere/field_reductions.hpp"
#include "bms/transform.hpp"
#include "bms/waveform/resample.hpp"
#include "support/radiating.hpp"

using namespace bms;
using Eigen::Vector3d;
using Eigen::Vector4d;

namespace {

/// The components of a four-vector for the observer `lorentz_boost(v) * rotation(turn)`.
Vector4d vector_seen(const Vector4d& p, const Vector3d& v, const Eigen::Quaterniond& turn) {
  const double gamma = 1 / std::sqrt(1 - v.squaredNorm());
  const double along = v.dot(p.tail<3>());
  Vector4d seen;
  seen[0] = gamma * (p[0] - along);
  seen.tail<3>() =
      turn.inverse() * (p.tail<3>() + (gamma * gamma / (gamma + 1) * along - gamma * p[0]) * v);
  return seen;
}

Eigen::Quaterniond oblique_turn() { return Eigen::Quaterniond(1, 2, 3, 4).normalized(); }

}  // namespace

TEST_CASE("Kerr, translated or boosted, has the charges of a moving particle") {
  const double mass = 2;
  const Vector3d j(0.3, -0.5, 1.2);
  const BondiData hole = kerr(testing::wavy_times(-5, 5, 30), mass, j);

  const BondiData shifted = hole | translation(0, {1, 0, 0});
  CHECK((center_of_mass_charge(shifted)[5] - Vector3d(-mass, 0, 0)).norm() < 1e-12);

  const BondiData moving = hole | lorentz_boost({0.1, 0, 0});
  CHECK((four_momentum(moving)[5] - mass / std::sqrt(0.99) * Vector4d(1, -0.1, 0, 0)).norm() <
        1e-10);

  const BondiData both = hole | translation(0.2, {0.3, 1, 0}) | lorentz_boost({0.2, -0.1, 0.1});
  const auto charges = poincare_charges(both);
  CHECK(std::abs(charges[5].rest_mass() - mass) < 1e-10);
  CHECK((charges[5].dimensionless_spin() - j / (mass * mass)).norm() < 1e-10);
  CHECK((charges.front().boost_charge() - charges.back().boost_charge()).norm() < 1e-10);
}

TEST_CASE("the four-momentum of radiating data transforms as a vector") {
  // A Lorentz transformation keeps the cut u = 0, so both observers have counted the same waves.
  const BondiData data = testing::radiating(testing::wavy_times(-3, 3, 61));
  const Vector3d v(0.1, -0.2, 0.15);
  std::vector<double> times;
  for (int i = -8; i <= 8; ++i) times.push_back(0.1 * i);
  const auto seen = transform<Psi2, Shear>(data, lorentz_boost(v) * rotation(oblique_turn()),
                                           {.ell_max = 14, .times = times, .spline_degree = 7});
  const Vector4d before = four_momentum(resample(data, times, 7), 7)[8];
  CHECK((four_momentum(seen.data, 7)[8] - vector_seen(before, v, oblique_turn())).norm() < 1e-10);
}

TEST_CASE("the Bianchi identities survive a general transformation, in both conventions") {
  const BondiData data = testing::radiating(testing::wavy_times(-3, 3, 41));
  const auto g = supertranslation(0.02 * real(testing::random_field<0>(3, 21))) *
                 lorentz_boost({0.02, -0.03, 0.01}) * rotation(oblique_turn());
  for (const Convention convention : {Convention::moreschi_boyle, Convention::sxs}) {
    std::vector<AnyWaveform> fields = AnyBundle(data).fields();
    for (AnyWaveform& field : fields) field = in_convention(field, convention);
    const BondiData source{AnyBundle(fields)};
    const BondiData seen = transform(source, g, {.ell_max = 20, .spline_degree = 7}).data;
    CHECK(seen.source_convention() == convention);
    CHECK(norm(get<Psi0>(seen).slice(9) - get<Psi0>(data).slice(9)) > 0.1);
    CHECK(bianchi_residuals(seen, 7).largest() < 1e-9);
  }
}
