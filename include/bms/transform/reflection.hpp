// Mirror images of fields. Through the origin, for every spin weight,
//   f(l, m) -> (-1)^(l + m) conj f(l, -m),
// which commutes with eth and so maps solutions to solutions. The reflection in a plane is that,
// after half a turn about the plane's normal.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "bms/group/arguments.hpp"
#include "bms/transform/observed.hpp"

namespace bms {

/// Acts on any field or bundle by `data | mirror`. It is its own inverse.
class Reflection {
 public:
  /// Empty for the reflection through the origin.
  const std::optional<Eigen::Vector3d>& normal() const { return normal_; }

 private:
  friend Reflection reflection(const detail::VectorArgument& normal);
  friend Reflection point_reflection();
  Reflection() = default;

  std::optional<Eigen::Vector3d> normal_;
};

/// In the plane through the origin with this normal, of any length but zero.
Reflection reflection(const detail::VectorArgument& normal);

/// Through the origin: parity.
Reflection point_reflection();

namespace detail {

/// What `own` times a field, plus `image` times its mirror image, gives.
struct Reflect : fields::KeepsShape {
  static constexpr bool keeps_field = true;
  Reflection mirror;
  double own;
  double image;

  void apply(int spin_weight, int ell_max, std::span<Complex> rows) const;
  void record(Metadata& metadata) const;
  void join(fields::Domain& domain) const;
  void write_rows(const fields::Demand& demand, const fields::Operand& field) const;
  void write(const fields::Demand& demand, const auto& field) const {
    write_rows(demand, fields::Operand(field));
  }

  AnyWaveform operator()(AnyWaveform waveform) const;
  AnyBundle operator()(AnyBundle bundle) const;
};

template <class Data>
auto reflected(Data&& data, const Reflect& rule) {
  if constexpr (SpinWeighted<Data>) {
    static_assert(!fields::kind_of<Data>.on_grid,
                  "reflect the modes, and then put them on the grid");
    return fields::make_like(rule, std::forward<Data>(data));
  } else if constexpr (!Transformable<Data>) {
    static_assert(Transformable<Data>, "only a field or a bundle has a mirror image");
  } else if constexpr (std::same_as<std::remove_cvref_t<Data>, AnyWaveformView>) {
    return rule(data.copy());
  } else {
    using Result = TransformResult<std::remove_cvref_t<Data>>;
    using Erased = std::conditional_t<BundleLike<Result>, AnyBundle, AnyWaveform>;
    Erased erased = Result(stored(data));
    return Result(rule(std::move(erased)));
  }
}

}  // namespace detail

/// The same field in the reflected spacetime: an expression, or for a bundle a new one.
template <class Data>
auto operator|(Data&& data, const Reflection& mirror) {
  return detail::reflected(std::forward<Data>(data), {{}, mirror, 0.0, 1.0});
}

/// (data + (data | mirror)) / 2
template <class Data>
auto symmetric_part(Data&& data, const Reflection& mirror) {
  return detail::reflected(std::forward<Data>(data), {{}, mirror, 0.5, 0.5});
}

/// (data - (data | mirror)) / 2
template <class Data>
auto antisymmetric_part(Data&& data, const Reflection& mirror) {
  return detail::reflected(std::forward<Data>(data), {{}, mirror, 0.5, -0.5});
}

}  // namespace bms
