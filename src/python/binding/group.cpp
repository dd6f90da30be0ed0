#include "group.hpp"

#include "call.hpp"

namespace bms::python {

const char* describe(auto& visit, FrameParameters& parameters) {
  visit("supertranslation", parameters.supertranslation);
  visit("rotation", parameters.rotation);
  visit("velocity", parameters.velocity);
  return "FrameParameters";
}

const char* describe(auto& visit, ScriPoint& point) {
  visit("u", point.u);
  visit("direction", point.direction);
  return "ScriPoint";
}

template <class Value>
const char* describe(auto& visit, Truncated<Value>& truncated) {
  visit("value", truncated.value);
  visit("truncation_error", truncated.truncation_error);
  return "Truncated";
}

namespace {

void add_elements(Functions& f) {
  using Element = const BmsElement&;
  using Vector = const Eigen::Vector3d&;
  f.add_opaque<BmsElement>("Element");
  f.add("identity()", [] { return BmsElement(); });
  f.add("supertranslation(alpha)",
        [](const Modes<0>& alpha) { return BmsElement(supertranslation(alpha)); });
  f.add("translation(dt, dx)",
        [](double dt, Vector dx) { return BmsElement(translation(dt, dx)); });
  f.add("rotation(rotor)", [](const SpatialRotor& rotor) { return BmsElement(rotation(rotor)); });
  f.add("rotation_about(axis, angle)",
        [](Vector axis, double angle) { return BmsElement(rotation(axis, angle)); });
  f.add("lorentz_boost(velocity)", [](Vector v) { return BmsElement(lorentz_boost(v)); });
  f.add("compose(g, k)", [](Element g, Element k) { return g * k; });
  f.add("inverse(g)", [](Element g) { return inverse(g); });
  f.add("conjugate(g, k)", [](Element g, Element k) { return conjugate(g, k); });
  f.add("commutator(g, k)", [](Element g, Element k) { return commutator(g, k); });
  f.add("distance(a, b)", [](Element a, Element b) { return distance(a, b); });
  f.add("approximately_equal(a, b, tolerance)", &approximately_equal);
  f.add("element_text(g)", [](Element g) { return detail::text(g); });
  f.add("element_ell_max(g)", [](Element g) { return g.ell_max(); });
  f.add("factors(g)", [](Element g) {
    std::vector<BmsElement> each;
    for (const BmsFactor& factor : g.factors()) each.emplace_back(std::span(&factor, 1));
    return each;
  });
  f.add("to_element(parameters)", &to_element);
  f.add("element_in_scri_order(parameters, order)", &detail::element_in_scri_order);
  f.add("to_parameters(g, ell_max)", &to_parameters);
  f.add("total_supertranslation(g, ell_max)", &total_supertranslation);
  f.add("to_old_frame(g, point)", &to_old_frame);
  f.add("to_new_frame(g, point)", &to_new_frame);
  f.add("set_real_mode(modes, ell, m, value)", [](Modes<0> modes, int ell, int m, Complex value) {
    set_real_mode(modes, ell, m, value);
    return modes;
  });
  f.add("translation_part(alpha)", [](const Modes<0>& alpha) {
    const Translation part = translation_part(alpha);
    return std::tuple(part.dt(), part.dx());
  });
  f.add("proper_part(alpha)", &proper_part);
  f.add("normalized(rotor)",
        [](const SpatialRotor& rotor) -> SpatialRotor { return normalized(rotor); });
}

void add_generators(Functions& f) {
  using Generator = const BmsGenerator&;
  f.add("generator_sum(a, b)", [](Generator a, Generator b) { return a + b; });
  f.add("generator_multiple(a, factor)", [](Generator a, double factor) { return a * factor; });
  f.add("exp(generator)", [](Generator a) { return exp(a); });
  f.add("log(g, ell_max)", [](const BmsElement& g, int ell_max) { return log(g, ell_max); });
  f.add("bracket(a, b)", &bracket);
  f.add("adjoint(g, generator, ell_max)", &adjoint);
  f.add("to_coordinates(generator, ell_max)", &to_coordinates);
  f.add("from_coordinates(coordinates)",
        [](const Eigen::VectorXd& coordinates) { return from_coordinates(coordinates); });
  f.add("generator_basis(ell_max)", &generator_basis);
}

}  // namespace

void add_group(Functions& functions) {
  add_elements(functions);
  add_generators(functions);
}

}  // namespace bms::python
