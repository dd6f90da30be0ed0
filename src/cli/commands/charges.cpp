// bms charges
#include "bms/charges/charges.hpp"

#include <algorithm>
#include <iostream>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "bms/charges/bianchi.hpp"
#include "bms/charges/fluxes.hpp"
#include "bms/sphere/field_reductions.hpp"
#include "cli/commands.hpp"
#include "cli/csv_table.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"

namespace bms::cli {
namespace {

constexpr const char* supermomentum_names = "bondi-sachs, moreschi, geroch or geroch-winicour";

Supermomentum supermomentum_named(const Argument& given) {
  for (const auto& [name, definition] : {std::pair{"bondi-sachs", Supermomentum::bondi_sachs},
                                         {"moreschi", Supermomentum::moreschi},
                                         {"geroch", Supermomentum::geroch},
                                         {"geroch-winicour", Supermomentum::geroch_winicour}}) {
    if (given.value == name) return definition;
  }
  given.refuse(detail::text("choose ", supermomentum_names));
}

AnyBundle with_strain_and_shear(AnyBundle given) {
  AnyBundle data = detail::completed(std::move(given), {field_info<Strain>(), field_info<Shear>()});
  if (!data.contains(field_info<Strain>())) {
    detail::fail<InsufficientData>(
        "every charge and flux needs the strain or the shear; give its file too");
  }
  return data;
}

template <Field... Fs>
bool holds_all(const AnyBundle& data) {
  return (data.contains(field_info<Fs>()) && ...);
}

template <Field... Fs>
Bundle<Fs...> copy_of(const AnyBundle& data) {
  return Bundle<Fs...>(Waveform<Fs>(data.get(field_info<Fs>()))...);
}

void add_charges(CsvTable& table, const AnyBundle& data, int degree) {
  if (!holds_all<Psi2>(data)) return;
  const auto massive = copy_of<Psi2, Shear>(data);
  const std::vector<Eigen::Vector4d> momenta = four_momentum(massive, degree);
  std::vector<double> energies;
  energies.reserve(momenta.size());
  for (const Eigen::Vector4d& momentum : momenta) energies.push_back(momentum[0]);
  table.add("energy", std::move(energies));
  table.add_vectors("momentum", momenta);
  table.add("rest_mass", rest_mass(massive, degree));

  if (!holds_all<Psi1>(data)) return;
  const auto spinning = copy_of<Psi1, Psi2, Shear>(data);
  table.add_vectors("angular_momentum", angular_momentum(spinning));
  table.add_vectors("boost_charge", boost_charge(spinning, degree));
  table.add_vectors("center_of_mass_charge", center_of_mass_charge(spinning));
  table.add_vectors("dimensionless_spin", dimensionless_spin(spinning, degree));
}

void add_bianchi_residuals(CsvTable& table, const BianchiResiduals& residuals) {
  table.add("bianchi_psi0", norm(residuals.psi0));
  table.add("bianchi_psi1", norm(residuals.psi1));
  table.add("bianchi_psi2", norm(residuals.psi2));
  table.add("bianchi_psi3", norm(residuals.psi3));
  table.add("bianchi_psi4", norm(residuals.psi4));
  table.add("bianchi_mass_aspect", norm(residuals.mass_aspect));
}

int run_charges(const Arguments& arguments) {
  const int degree = arguments.integer("--spline-degree").value_or(default_spline_degree);
  const std::optional<int> ell_max = arguments.integer("--ell-max");
  std::optional<Supermomentum> definition;
  if (const Argument* name = arguments.find("--supermomentum")) {
    definition = supermomentum_named(*name);
  }
  const ReadOptions reading = read_options(arguments);
  const auto inputs = arguments.operands();
  std::optional<OutputFile> file;
  if (const auto path = arguments.text("--table")) {
    file.emplace(*path, OutputOptions{arguments.has("--force"), inputs});
  }

  Data given = read_input(inputs, reading, Purpose::copy).data;
  if (auto* one = std::get_if<AnyWaveform>(&given)) given = AnyBundle({std::move(*one)});
  AnyBundle data = with_strain_and_shear(std::get<AnyBundle>(std::move(given)));
  const Waveform<Strain> h(data.get(field_info<Strain>()));
  for (const AnyWaveform& field : data.fields()) {
    detail::check_finite(field.field().name, field.field().spin_weight, field.times(),
                         field.data());
  }
  if (std::ranges::any_of(data.fields(), [](const AnyWaveform& field) {
        return field.metadata().radius_scaling_unknown;
      })) {
    warn(
        "the input does not record whether r is scaled out, and the results assume so; if it is "
        "not, give --radius R --multiply-by-radius");
  }

  CsvTable table;
  table.add("time", data.times());
  add_charges(table, data, degree);
  table.add("energy_flux", energy_flux(h, degree));
  table.add_vectors("momentum_flux", momentum_flux(h, degree));
  table.add_vectors("angular_momentum_flux", angular_momentum_flux(h, degree));
  if (definition) {
    table.add_modes("supermomentum",
                    supermomentum(copy_of<Psi2, Shear>(data), *definition, ell_max, degree));
  }
  if (arguments.has("--memory")) table.add_modes("memory", null_memory(h, ell_max, degree));
  if (holds_all<Psi0, Psi1, Psi2, Psi3, Psi4>(data)) {
    add_bianchi_residuals(table, bianchi_residuals(BondiData(std::move(data)), degree));
  }

  if (file) {
    table.write([&](const std::string& text) { file->write(text); });
    file->commit();
  } else {
    table.write([](const std::string& text) { std::cout << text; });
  }
  return 0;
}

}  // namespace

Command charges_command() {
  const OptionGroup columns{
      "Columns",
      {{"--supermomentum", "NAME",
        detail::text("Add the modes of this supermomentum: ", supermomentum_names, '.')},
       {"--memory", "", "Add the modes of the displacement memory from the energy flux."},
       {"--ell-max", "N", "The highest l of those modes. Default: the input's."},
       {"--spline-degree", "N",
        detail::text("For time derivatives: 3, 5 or 7. Default: ", default_spline_degree, '.')}}};
  const OptionGroup output{
      "Output",
      {{"--table", "FILE", "Write here, instead of to standard output."}, force_option()}};
  return {
      .name = "charges",
      .operands = {"IN..."},
      .summary = "Write the BMS charges and fluxes as CSV",
      .description =
          "Writes a row for each time, with every column that the fields allow. The strain or "
          "the shear gives the fluxes. With psi2 come the four-momentum and the rest mass; with "
          "psi1 too, the angular momentum, the boost and centre-of-mass charges and the spin; "
          "and with all five Weyl scalars, the residuals of the Bianchi identities.",
      .groups = {columns, input_group(), output},
      .examples = {"bms charges cce.h5 --table charges.csv",
                   "bms charges Strain.h5 Psi2.h5 --supermomentum moreschi --ell-max 2"},
      .run = run_charges};
}

}  // namespace bms::cli
