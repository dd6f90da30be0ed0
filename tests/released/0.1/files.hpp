// The closed forms in files/, how release 0.1 wrote them, and what reading them must give.
#pragma once

#include <bms/bms.hpp>
#include <bms/io.hpp>
#include <filesystem>
#include <string>
#include <variant>

#include "released/0.1/check.hpp"

namespace released {

using namespace bms;
using Path = std::filesystem::path;

/// Every mode differs from every other, and every record from its default.
template <Field F>
Waveform<F> stored(Convention convention = Convention::sxs) {
  Waveform<F> f({-1.0, 0.0, 0.5, 1.25, 2.0, 3.5}, 2, convention);
  for (std::size_t i = 0; i < f.size(); ++i) {
    for (int l = f.ell_min(); l <= 2; ++l) {
      for (int m = -l; m <= l; ++m) {
        f(i, l, m) = std::polar(0.3 + 0.1 * l + 0.01 * m, F::spin_weight - 0.1 * m * f.times()[i]);
      }
    }
  }
  Metadata& records = f.metadata();
  records.record("made from a closed form");
  records.version_history = {{"0123abc", "A change of meaning"}};
  records.modifications = R"({"note":"kept"})";
  records.radius_scaled_out = records.mass_scaled_out = false;
  records.space_translation = {0.1, -0.2, 0.3};
  records.boost_velocity = {1e-4, 2e-4, -3e-4};
  records.radius = 100;
  records.radius_subtracted = records.finite_radius = true;
  return f;
}

inline Waveform<Strain> stored_without_sign() {
  Waveform<Strain> h = stored<Strain>();
  h.metadata().sign_unconfirmed = true;
  return h;
}

/// The centre of mass moves as (0.03, -0.02, 0.01) + (1e-4, 0, -2e-4) t.
inline Horizons binary(const std::vector<double>& times) {
  const auto horizon = [&](double mass, double arm) {
    Horizon hole{.times = times};
    for (const double t : times) {
      hole.christodoulou_masses.push_back(mass);
      hole.centers.emplace_back(0.03 + 1e-4 * t + arm * std::cos(0.1 * t),
                                -0.02 + arm * std::sin(0.1 * t), 0.01 - 2e-4 * t);
      hole.areal_masses.push_back(0.9 * mass);
      hole.spins.emplace_back(0.0, 0.1 * mass * mass, 0.5 * mass * mass);
      hole.dimensionless_spins.emplace_back(0.0, 0.1, 0.5);
    }
    return hole;
  };
  return {.a = horizon(0.6, 4), .b = horizon(0.4, -6), .c = horizon(0.95, 0)};
}

inline BmsElement stored_frame() {
  Modes<0> alpha(3);
  set_real_mode(alpha, 2, 1, {0.1, -0.05});
  set_real_mode(alpha, 3, 0, 0.02);
  return translation(2.0, {0.1, 0.2, -0.3}) * rotation(quaternion(0.6, 0, 0, 0.8)) *
         lorentz_boost({0.0, 0.01, 0.02}) * supertranslation(alpha) *
         lorentz(Rotor(boost_rotor({0.03, 0.0, 0.0}) * quaternion(0.8, 0.6, 0, 0)));
}

inline void write_files(const Path& to) {
  write(to / "nrar.h5", stored<Psi4>(Convention::moreschi_boyle));
  write(to / "nrar_unsigned.h5", stored_without_sign(), {.group = "Extrapolated_N2.dir"});
  write(to / "rpdmb.h5", stored<Strain>(), {.format = Format::rpdmb});
  write(to / "rpdmb_lossy.h5", stored_without_sign(),
        {.format = Format::rpdmb, .compression_tolerance = 1e-6});
  const Bundle data(stored<Psi3>(), stored<Psi4>(), stored<Strain>());
  write(to / "cce.h5", data);
  write(to / "nrar_bundle.h5", data, {.format = Format::nrar});
  write(to / "rpdmb_bundle.h5", data, {.format = Format::rpdmb});
  write_horizons(to / "Horizons.h5", binary(evenly(0, 10, 6)));
  save_frame(to / "frame.json", stored_frame());
}

template <Field F>
void check_same(const Waveform<F>& found, const Waveform<F>& expected, double tolerance = 1e-14) {
  check(found.times().size() == expected.size() && found.ell_max() == expected.ell_max());
  check(found.convention() == expected.convention());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    near(found.times()[i], expected.times()[i], tolerance);
    near(norm(found.slice(i) - expected.slice(i)), 0, tolerance);
  }
  const Metadata &a = found.metadata(), &b = expected.metadata();
  check(a.history.starts_with(b.history) && a.modifications.find("kept") != std::string::npos);
  check(a.sign_unconfirmed == b.sign_unconfirmed);
  check(std::ranges::count(a.version_history, b.version_history[0]) == 1);
  check(!a.radius_scaled_out && !a.mass_scaled_out && a.radius_subtracted && a.finite_radius);
  check(a.space_translation == b.space_translation && a.boost_velocity == b.boost_velocity);
  check(a.radius == b.radius);
}

inline void check_files(const Path& from) {
  const ReadOptions quiet{.threads = 1, .warn = {}};
  check_same(read<Psi4>(from / "nrar.h5", quiet), stored<Psi4>(Convention::moreschi_boyle));
  check_same(read<Strain>(from / "nrar_unsigned.h5", quiet), stored_without_sign());
  check_same(Waveform<Strain>(read_waveform(from / "rpdmb.h5", quiet)), stored<Strain>());
  check_same(read<Strain>(from / "rpdmb_lossy.h5", quiet), stored_without_sign(), 2e-6);
  for (const char* name : {"cce.h5", "nrar_bundle.h5", "rpdmb_bundle.h5"}) {
    const AnyBundle all = read_bundle(from / name, quiet);
    check(all.fields().size() == 3 && all.contains(field_named("psi3")));
    check(all.source_convention() == Convention::sxs);
    const Bundle<Psi3, Psi4, Strain> data(all);
    check_same(in_convention(get<Psi3>(data), Convention::sxs), stored<Psi3>());
    check_same(in_convention(get<Psi4>(data), Convention::sxs), stored<Psi4>());
    check_same(in_convention(get<Strain>(data), Convention::sxs), stored<Strain>());
    near(get<Psi4>(data)(0, 2, 2), stored<Psi4>()(0, 2, 2) / 2.0);
  }

  const FileInfo file = inspect(from / "nrar_unsigned.h5", {});
  const WaveformInfo& info = file.waveforms.at(0);
  check(file.format == format_named("nrar") && is_writable(file.format));
  check(info.group == "Extrapolated_N2.dir" && info.field == field_info<Strain>());
  check(info.ell_min == 2 && info.ell_max == 2 && info.missing_modes.empty() && info.samples == 6);
  check(info.first_time == -1 && info.last_time == 3.5 && info.metadata.sign_unconfirmed);
  check(to_string(detect_format(from / "cce.h5")) == "cce" && to_string(info.convention) == "sxs");
  check(throws<FileError>([&] { check_output(from / "cce.h5", {.overwrite = false}); }));
  check(
      throws<FileError>([&] { OutputFile(from / "cce.h5", {.overwrite = false, .inputs = {}}); }));
  check(throws<FileError>([&] { read_simulation_metadata(from / "absent.json"); }));

  const Horizons found = read_horizons(from / "Horizons.h5"), made = binary(evenly(0, 10, 6));
  const auto check_horizon = [](const Horizon& a, const Horizon& b) {
    check(a.times == b.times && a.christodoulou_masses == b.christodoulou_masses);
    for (std::size_t i = 0; i < b.times.size(); ++i) {
      near(a.areal_masses.at(i), b.areal_masses[i], 1e-15);
      check(a.centers.at(i).isApprox(b.centers[i]) && a.spins.at(i).isApprox(b.spins[i]));
      check(a.dimensionless_spins.at(i) == b.dimensionless_spins[i]);
    }
  };
  check_horizon(found.a, made.a);
  check_horizon(found.b, made.b);
  check_horizon(found.c.value_or(Horizon{}), made.c.value_or(Horizon{}));

  const BmsElement g = load_frame(from / "frame.json");
  check(approximately_equal(g, stored_frame(), 1e-13) && g.ell_max() == 3);
  check(approximately_equal(frame_from_json(frame_to_json(g)), g, 1e-13));
  const auto& factors = g.factors();
  check(factors.size() == 5 && std::get<Translation>(factors[0]).dt() == 2);
  check(std::holds_alternative<Rotation>(factors[1]));
  check(std::get<LorentzBoost>(factors[2]).velocity().z() == 0.02);
  check(std::get<Supertranslation>(factors[3]).modes()(2, 1) == Complex(0.1, -0.05));
  check(std::holds_alternative<LorentzTransformation>(factors[4]));
}

}  // namespace released
