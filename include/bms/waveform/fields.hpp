// The fields on null infinity. Each is an empty type that gives a name and a spin weight.
#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>

namespace bms {

template <class F>
concept Field = requires {
  { F::spin_weight } -> std::convertible_to<int>;
  { F::name } -> std::convertible_to<std::string_view>;
};

/// The Weyl scalar psi_n, with its leading power of r scaled out.
template <int N>
  requires(N >= 0 && N <= 4)
struct Psi {
  static constexpr int spin_weight = 2 - N;
  static constexpr std::string_view name =
      std::string_view("psi0psi1psi2psi3psi4").substr(4 * std::size_t{N}, 4);
};

using Psi0 = Psi<0>;
using Psi1 = Psi<1>;
using Psi2 = Psi<2>;
using Psi3 = Psi<3>;
using Psi4 = Psi<4>;

struct Shear {
  static constexpr int spin_weight = 2;
  static constexpr std::string_view name = "sigma";
};

/// h = h_plus - i h_cross = 2 conj(sigma), as in the catalogs.
struct Strain {
  static constexpr int spin_weight = -2;
  static constexpr std::string_view name = "strain";
};

/// The time derivative of the strain.
struct News {
  static constexpr int spin_weight = -2;
  static constexpr std::string_view name = "news";
};

/// psi2 + sigma dot(conj(sigma)) + eth^2 conj(sigma), of the Moreschi-Boyle convention.
struct MoreschiSupermomentum {
  static constexpr int spin_weight = 0;
  static constexpr std::string_view name = "moreschi";
};

/// The Maxwell scalar phi_n on the Moreschi-Boyle tetrad, with its leading power of r scaled out.
template <int N>
  requires(N >= 0 && N <= 2)
struct Maxwell {
  static constexpr int spin_weight = 1 - N;
  static constexpr std::string_view name =
      std::string_view("phi0phi1phi2").substr(4 * std::size_t{N}, 4);
};

/// A field that is known only at run time. Fields are told apart by name.
struct FieldInfo {
  std::string name;
  int spin_weight = 0;

  friend bool operator==(const FieldInfo&, const FieldInfo&) = default;
};

template <Field F>
FieldInfo field_info() {
  return {std::string(F::name), F::spin_weight};
}

/// psi0 to psi4, sigma, strain, news, moreschi, and phi0 to phi2.
std::span<const FieldInfo> standard_fields();

/// The standard field of this name, in any case; also "shear", "h", "hdot" and "psim". Throws
/// otherwise.
FieldInfo field_named(std::string_view name);

}  // namespace bms
