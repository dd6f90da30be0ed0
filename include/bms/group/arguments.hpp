// The types of parameters that check what they are given, while the function stays one function.
#pragma once

#include <Eigen/Core>
#include <concepts>
#include <type_traits>

#include "bms/sphere/modes.hpp"

namespace bms::detail {

/// An `Eigen::Vector3d`, for which `{}` is zero: Eigen's own would be left unset.
struct VectorArgument {
  VectorArgument() = default;
  VectorArgument(double x, double y, double z) : value(x, y, z) {}
  VectorArgument(const Eigen::Vector3d& vector) : value(vector) {}

  template <std::convertible_to<Eigen::Vector3d> Vector>
  VectorArgument(const Vector& vector) : value(vector) {}

  template <class Other>
    requires(!std::convertible_to<Other, Eigen::Vector3d> &&
             (std::is_arithmetic_v<Other> || requires(const Other& other) { other.begin(); }))
  VectorArgument(const Other& /*other*/) {
    static_assert(sizeof(Other) == 0,
                  "this needs a vector in space: {x, y, z}, or an Eigen::Vector3d");
  }

  Eigen::Vector3d value = Eigen::Vector3d::Zero();
};

/// `Modes<0>`, or an expression that gives them.
struct ModesArgument {
  template <class Function>
  ModesArgument([[maybe_unused]] const Function& function) {
    static_assert(std::convertible_to<const Function&, Modes<0>>,
                  "a supertranslation needs the modes of one function of spin weight 0");
    if constexpr (std::convertible_to<const Function&, Modes<0>>) {
      value = [&]() -> Modes<0> { return function; }();
    }
  }

  Modes<0> value{0};
};

/// Overload resolution prefers this to any class, for the argument `{}`.
enum class EmptyBraces {};

}  // namespace bms::detail
