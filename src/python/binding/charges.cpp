#include "charges.hpp"

#include "bms/charges.hpp"
#include "call.hpp"

namespace bms::python {

template <>
struct Convert<Supermomentum> : ConvertEnum<Supermomentum> {
  static constexpr const char* names = "bondi_sachs moreschi geroch geroch_winicour";
};

const char* describe(auto& visit, BianchiResiduals& residuals) {
  visit("largest", residuals.largest());
  visit("psi0", residuals.psi0);
  visit("psi1", residuals.psi1);
  visit("psi2", residuals.psi2);
  visit("psi3", residuals.psi3);
  visit("psi4", residuals.psi4);
  visit("mass_aspect", residuals.mass_aspect);
  return "BianchiResiduals";
}

const char* describe(auto& visit, MemoryTerms& terms) {
  visit("mass_aspect", terms.mass_aspect);
  visit("energy_flux", terms.energy_flux);
  visit("angular_momentum_aspect", terms.angular_momentum_aspect);
  visit("angular_momentum_flux", terms.angular_momentum_flux);
  return "MemoryTerms";
}

const char* describe(auto& visit, BondiInitialValues& initial) {
  visit("psi0", initial.psi0);
  visit("psi1", initial.psi1);
  visit("psi2", initial.psi2);
  return as_options;
}

void add_charges(Functions& f) {
  using Data = const AnyBundleView&;
  using Limit = std::optional<int>;
  f.add("mass_aspect(data, ell_max, spline_degree)", [](Data data, Limit ell_max, int degree) {
    return mass_aspect(with_shear<Psi2>(data), ell_max, degree);
  });
  f.add("angular_momentum_aspect(data, ell_max)", [](Data data, Limit ell_max) {
    return angular_momentum_aspect(with_shear<Psi1>(data), ell_max);
  });
  f.add("supermomentum(data, definition, ell_max, spline_degree)",
        [](Data data, Supermomentum definition, Limit ell_max, int degree) {
          return supermomentum(with_shear<Psi2>(data), definition, ell_max, degree);
        });
  f.add("four_momentum(data, spline_degree)",
        [](Data data, int degree) { return four_momentum(with_shear<Psi2>(data), degree); });
  f.add("rest_mass(data, spline_degree)",
        [](Data data, int degree) { return rest_mass(with_shear<Psi2>(data), degree); });
  f.add("angular_momentum(data)",
        [](Data data) { return angular_momentum(with_shear<Psi1>(data)); });
  f.add("center_of_mass_charge(data)",
        [](Data data) { return center_of_mass_charge(with_shear<Psi1>(data)); });
  f.add("boost_charge(data, spline_degree)",
        [](Data data, int degree) { return boost_charge(with_shear<Psi1, Psi2>(data), degree); });
  f.add("dimensionless_spin(data, spline_degree)", [](Data data, int degree) {
    return dimensionless_spin(with_shear<Psi1, Psi2>(data), degree);
  });
  f.add("poincare_charges(data, spline_degree)", [](Data data, int degree) {
    const auto all = poincare_charges(with_shear<Psi1, Psi2>(data), degree);
    return std::tuple(pointwise(all, std::mem_fn(&PoincareCharges::four_momentum)),
                      pointwise(all, std::mem_fn(&PoincareCharges::angular_momentum)),
                      pointwise(all, std::mem_fn(&PoincareCharges::center_of_mass_charge)),
                      pointwise(all, std::mem_fn(&PoincareCharges::boost_charge)));
  });
  f.add("bianchi_residuals(data, spline_degree)", [](Data data, int degree) {
    return bianchi_residuals(with_shear<Psi0, Psi1, Psi2, Psi3, Psi4>(data), degree);
  });
  f.add("memory_terms(data, spline_degree)",
        [](Data data, int degree) { return memory_terms(with_shear<Psi2>(data), degree); });
  f.add("balance_residual(data, spline_degree)",
        [](Data data, int degree) { return balance_residual(with_shear<Psi2>(data), degree); });

  f.add("energy_flux(h, spline_degree)", &energy_flux);
  f.add("momentum_flux(h, spline_degree)", &momentum_flux);
  f.add("angular_momentum_flux(h, spline_degree)", &angular_momentum_flux);
  f.add("null_memory(h, ell_max, spline_degree)", &null_memory);
  f.add("add_memory(h, start, spline_degree)", &add_memory);
  f.add("remove_memory(h, start, spline_degree)", &remove_memory);

  f.add("bondi_data(shear, initial, ell_max, spline_degree)",
        [](const TimeSeries<2>& shear, const BondiInitialValues& initial, Limit ell_max,
           int degree) -> AnyBundle { return bondi_data(shear, initial, ell_max, degree); });
  f.add("kerr(times, mass, angular_momentum, ell_max)",
        [](const std::vector<double>& times, double mass, const Eigen::Vector3d& spin,
           int ell_max) -> AnyBundle { return kerr(times, mass, spin, ell_max); });
}

}  // namespace bms::python
