#include <doctest/doctest.h>

#include <algorithm>
#include <numbers>

#include "bms/charges.hpp"
#include "bms/group.hpp"
#include "bms/transform.hpp"
#include "bms/waveform.hpp"
#include "support/radiating.hpp"

using namespace bms;

TEST_CASE("reflected Bondi data are a solution, with a polar momentum and an axial spin") {
  const BondiData data = testing::radiating(linspace(0, 6, 31));
  const Eigen::Vector3d p = four_momentum(data).back().tail<3>();
  const Eigen::Vector3d j = angular_momentum(data).back();
  const Eigen::Vector3d n = Eigen::Vector3d(1, -2, 0.5).normalized();
  const Eigen::Matrix3d one = Eigen::Matrix3d::Identity();
  for (const auto& [mirror, matrix] :
       {std::pair<Reflection, Eigen::Matrix3d>{reflection(3 * n), one - 2 * n * n.transpose()},
        {point_reflection(), -one}}) {
    const BondiData image = data | mirror;
    CHECK(bianchi_residuals(image, 7).largest() < 1e-9);
    CHECK((four_momentum(image).back().tail<3>() - matrix * p).norm() < 1e-14);
    CHECK((angular_momentum(image).back() + matrix * j).norm() < 1e-14);
    CHECK(std::ranges::max(norm(get<Psi1>(image) - (get<Psi1>(data) | mirror))) < 1e-14);
  }
}

TEST_CASE("reflections have their closed forms in modes, and compose into rotations") {
  const Modes<-1> f = testing::random_field<-1>(3, 4);
  const Reflection x = reflection({1, 0, 0});
  const Reflection y = reflection({0, 1, 0});
  const Reflection z = reflection({0, 0, 1});
  CHECK(std::abs(mode_of(f | x, 3, 1) + std::conj(f(3, 1))) < 1e-14);
  CHECK(std::abs(mode_of(f | y, 3, 1) - std::conj(f(3, 1))) < 1e-14);
  CHECK(std::abs(mode_of(f | z, 3, 2) + std::conj(f(3, -2))) < 1e-14);
  CHECK(norm((f | x | x) - f) < 1e-14);
  CHECK(norm((f | x | y) - rotate_frame(f, spherical_rotor(0, std::numbers::pi))) < 1e-14);
  CHECK(norm(conj(eth(f | x)) - conj(eth(f) | x)) < 1e-14);
  CHECK(norm(symmetric_part(f, z) + antisymmetric_part(f, z) - f) < 1e-14);
  CHECK(norm((antisymmetric_part(f, z) | z) + antisymmetric_part(f, z)) < 1e-14);
  CHECK_THROWS_AS(reflection({}), InvalidArgument);
}

TEST_CASE("a reflected waveform is still its field, and commutes with the reflected element") {
  const Waveform<Strain> h(
      band_limit(testing::oscillating(testing::random_field<-2>(3, 2), linspace(0, 9, 91)), 8));
  const Reflection z = reflection({0, 0, 1});
  const Waveform<Strain> image = h | translation(0.0, {0.1, 0, 0.2}) | z;
  CHECK(std::ranges::max(norm((h | z | translation(0.0, {0.1, 0, -0.2})) - image)) < 1e-9);
  CHECK(image.metadata().history.find("reflection along 0,0,1") != std::string::npos);
  CHECK(std::abs((AnyWaveform(h) | z)(5, 3, 2) + std::conj(h(5, 3, -2))) < 1e-14);
}
