#include <doctest/doctest.h>

#include <algorithm>
#include <iterator>
#include <type_traits>
#include <vector>

#include "bms/core/error.hpp"
#include "bms/group.hpp"

using namespace bms;

TEST_CASE("empty braces are the zero vector") {
  CHECK(detail::text(BmsElement(translation(2.0, {}))) == "translation(2, {0, 0, 0})");
  CHECK(Translation(2.0, {}).dx() == Eigen::Vector3d::Zero());
  CHECK(BmsElement(lorentz_boost({}) * rotation({})).factors().empty());
  CHECK_THROWS_WITH_AS(rotation({}, 0.3), doctest::Contains("about (0, 0, 0)"), InvalidArgument);
  CHECK_THROWS_AS(to_old_frame({}, {.u = 1.0}), InvalidArgument);
}

TEST_CASE("a velocity may be any Eigen vector, and lorentz_boost is a function to pass") {
  const std::vector<Eigen::Vector3d> velocities{{0.1, 0, 0.2}};
  std::vector<BmsElement> boosts;
  std::ranges::transform(velocities, std::back_inserter(boosts), lorentz_boost);
  CHECK(distance(boosts[0], lorentz_boost(Eigen::Array3d(0.1, 0, 0.2))) < 1e-16);
  CHECK(distance(boosts[0], lorentz_boost(Eigen::Vector4d(1, 0.1, 0, 0.2).tail<3>())) < 1e-16);
  CHECK(distance(boosts[0], lorentz_boost({{0.1, 0.0, 0.2}})) < 1e-16);
}

TEST_CASE("a chain and an element merge any three factors alike") {
  const auto each = [](const auto& visit) {
    visit(translation(1.0, {0, 1, 0}));
    visit(rotation({1, 2, 3}, 0.4));
    visit(lorentz_boost({0.1, 0.2, 0}));
  };
  each([&](const auto& a) {
    each([&](const auto& b) {
      each([&](const auto& c) {
        const BmsElement at_run_time = BmsElement(a) * b * c;
        const auto count = []<class... Factors>(const Chain<Factors...>&) {
          return sizeof...(Factors);
        };
        CHECK(count(a * b * c) == at_run_time.factors().size());
        CHECK(detail::text(BmsElement(a * b * c)) == detail::text(at_run_time));
      });
    });
  });
}

TEST_CASE("the factors of a temporary element last through a loop") {
  double wait = 0;
  for (const BmsFactor& factor : (BmsElement(translation(1.0)) * translation(2.0)).factors()) {
    wait += std::get<Translation>(factor).dt();
  }
  CHECK(wait == 3);
}
