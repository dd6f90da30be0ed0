#include "transform/kernels/block_runner.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "bms/core/error.hpp"
#include "core/parallel.hpp"

namespace bms::detail {
namespace {

HornerStep tabulate(const BoundTerm& term, const Mesh& mesh, std::span<const Jet> jets) {
  const bool needs_jet = term.needs_jet();
  const auto& powers = term.powers;
  const bool real = term.source >= 0 && term.coefficient.imag() == 0 && !needs_jet &&
                    powers[LawTerm::conj_x] + powers[LawTerm::s] + powers[LawTerm::conj_s] == 0;
  HornerStep tabulated{term.source, powers[LawTerm::x], powers[LawTerm::conj_x], real, {}};
  tabulated.factors.reserve(mesh.k.size());
  for (std::size_t point = 0; point < mesh.k.size(); ++point) {
    tabulated.factors.push_back(term.factor(mesh.k[point], mesh.eth2_alpha[point]));
    if (needs_jet) tabulated.factors.back() *= term.jet_factor(jets[point]);
  }
  return tabulated;
}

/// The terms that do not vanish, by falling powers of X.
std::vector<HornerStep> horner_steps(const BoundLaws::Target& target, const Mesh& mesh,
                                     std::span<const Jet> jets) {
  std::vector<HornerStep> steps;
  for (const BoundTerm& term : target.terms) {
    HornerStep step = tabulate(term, mesh, jets);
    if (std::ranges::count(step.factors, 0.0) < std::ssize(step.factors)) {
      steps.push_back(std::move(step));
    }
  }
  std::ranges::stable_sort(steps, std::greater{}, &HornerStep::x_steps);
  for (std::size_t i = 1; i < steps.size(); ++i) steps[i - 1].x_steps -= steps[i].x_steps;
  return steps;
}

}  // namespace

BlockRunner::BlockRunner(const Geometry& plan, const BoundLaws& fields, Axes axes)
    : geometry(plan),
      bound(fields),
      axes_(axes),
      workspaces_(to_size(thread_count(plan.options.threads))) {}

FusedPass BlockRunner::make_pass(MeshSize size) const {
  using Use = LegendreTable::Use;
  FusedPass pass{};
  pass.mesh = geometry.mesh(size);
  const Mesh& mesh = *pass.mesh;
  // Powers of X may cancel, and so magnify what the sources lack.
  const bool has_x = std::ranges::any_of(bound.targets, &BoundLaws::Target::has_x);
  const double negligible = std::max(has_x ? 0 : geometry.options.tolerance / 10, 1e-14);
  for (const AnyWaveformView& source : bound.sources) {
    const int spin = source.field().spin_weight;
    const AberrationTable* aberration =
        size.aim && mesh.axis.turned ? &geometry.aberration(spin, source.ell_max(), negligible)
                                     : nullptr;
    const int ell_max = aberration != nullptr ? aberration->new_ell_max : source.ell_max();
    pass.sources.push_back({source.ell_max(), aberration,
                            &geometry.legendre(size, mesh, spin, ell_max, Use::synthesis)});
    pass.source_ell_max = std::max(pass.source_ell_max, ell_max);
  }
  const std::vector<Jet> jets =
      bound.needs_jet() ? mesh.jets(geometry.element) : std::vector<Jet>();
  for (const BoundLaws::Target& target : bound.targets) {
    pass.targets.push_back(
        {&geometry.legendre(size, mesh, target.field.spin_weight, target.ell_max, Use::analysis),
         horner_steps(target, mesh, jets), target.has_x()});
    pass.target_ell_max = std::max(pass.target_ell_max, target.ell_max);
  }
  pass.narrow = mesh.axial || size.quads;
  pass.highest_order =
      mesh.axial ? pass.source_ell_max : std::min(pass.target_ell_max, 2 * size.most_quads() - 1);
  const int m_max = std::max(pass.source_ell_max, pass.highest_order);
  for (Index ring = 0; !mesh.axial && ring < mesh.rings; ++ring) {
    pass.fourier.push_back(&geometry.fourier(mesh.size(ring) / 4, m_max));
  }
  pass.before = geometry.axis.turned ? &geometry.rotation_before(pass.source_ell_max) : nullptr;
  pass.turns_output = axes_ == Axes::observers;
  const int turned_ell_max = pass.turns_output ? pass.target_ell_max : 0;
  if (size.aim) {
    pass.aimed = {{mesh.axis.aim, pass.source_ell_max}, {mesh.axis.after, turned_ell_max}};
  } else {
    pass.after = &geometry.rotation_after(turned_ell_max);
  }
  return pass;
}

const FusedPass& BlockRunner::pass_for(MeshSize size, Workspace& work) const {
  if (!size.aim) return passes_.get(size, [&] { return make_pass(size); });
  if (!work.aimed || work.aimed->first != size) work.aimed.emplace(size, make_pass(size));
  return work.aimed->second;
}

RowRange BlockRunner::window_for(const Mesh& mesh, std::span<const double> times,
                                 int degree) const {
  const double low = mesh.old_times(0, mesh.rings, times.front()).first;
  const double high = mesh.old_times(0, mesh.rings, times.back()).second;
  const double start = geometry.input_times.front();
  const double end = geometry.input_times.back();
  if (std::max(start - low, high - end) > 1e-9 * (std::abs(start) + std::abs(end))) {
    fail<InsufficientData>("the slices from ", times.front(), " to ", times.back(),
                           " leave the data in a narrow range of directions; ask for output times "
                           "further from the ends");
  }
  return spline_rows(geometry.input_times, low, high, degree);
}

std::vector<Power> BlockRunner::run(RowRange rows, MeshSize size, int degree,
                                    std::span<Complex* const> outputs, int thread) const {
  return run(rows, size, degree, outputs, workspaces_[to_size(thread)], false);
}

std::vector<Power> BlockRunner::run(RowRange rows, MeshSize size, int degree,
                                    std::span<Complex* const> outputs, Workspace& work,
                                    bool is_trial) const {
  const FusedPass& pass = pass_for(size, work);
  const std::span<const double> times = rows.of(geometry.output.times);
  RowRange window = window_for(*pass.mesh, times, degree);
  // A single row is a probe, which no other trial follows.
  const bool whole = is_trial && rows.size() > 1 && window.size() > 3 * spline_margin(degree);
  if (whole) {
    // A finer mesh reaches a little further. Round numbers let most share one spline.
    const auto step = static_cast<Index>(std::bit_floor(to_size(window.size())) / 8);
    window = {window.begin - window.begin % step,
              std::min(round_up(window.end, step), std::ssize(geometry.input_times))};
  }
  const Readied wanted{window.begin, window.end, degree, size.aim};
  const bool ready = std::exchange(work.readied, std::nullopt) == wanted && whole;
  if (!ready) work.spline.reset(window.of(geometry.input_times), degree);
  std::vector<const Complex*> inputs;
  inputs.reserve(bound.sources.size());
  for (const AnyWaveformView& source : bound.sources) {
    inputs.push_back(source.data().data() + window.begin * columns_of(source));
  }

  std::vector<Power> powers(bound.targets.size());
  run_pass(pass, {times, &work.spline, inputs, outputs, powers, whole, ready}, work.kernel);
  if (whole) work.readied = wanted;
  for (const Power& power : powers) {
    if (!std::isfinite(power.kept)) bound.fail_not_finite();
  }
  return powers;
}

Tables BlockRunner::trial(RowRange rows, MeshSize size, int degree, int thread) const {
  check_interruption();
  Tables tables;
  std::vector<Complex*> outputs;
  outputs.reserve(bound.targets.size());
  for (const BoundLaws::Target& target : bound.targets) {
    outputs.push_back(tables.emplace_back(to_size(rows.size() * target.columns())).data());
  }
  run(rows, size, degree, outputs, workspaces_[to_size(thread)], true);
  return tables;
}

RowRange BlockRunner::trial_rows(Index row, RowRange within) {
  const Index size = std::min<Index>(8, within.size());
  const Index begin = std::clamp(row - size / 2, within.begin, within.end - size);
  return {begin, begin + size};
}

std::vector<double> BlockRunner::largest_norms(const Tables& a, const Tables* b) const {
  std::vector<double> norms(a.size());
  for (std::size_t t = 0; t < a.size(); ++t) {
    const std::size_t columns = to_size(bound.targets[t].columns());
    for (std::size_t row = 0; row < a[t].size(); row += columns) {
      double squares = 0;
      for (std::size_t i = row; i < row + columns; ++i) {
        squares += std::norm(b != nullptr ? a[t][i] - (*b)[t][i] : a[t][i]);
      }
      norms[t] = std::max(norms[t], std::sqrt(squares));
    }
  }
  return norms;
}

int BlockRunner::reference_degree() const {
  const int degree = geometry.options.spline_degree;
  return std::ssize(geometry.input_times) > degree + 2 ? degree + 2 : degree - 2;
}

RowRange BlockRunner::input_rows(RowRange rows) const {
  const Slicing& slicing = geometry.slicing;
  const std::span<const double> times = rows.of(geometry.output.times);
  const double low = slicing.old_time(times.front()) - slicing.reach(times.front());
  const double high = slicing.old_time(times.back()) + slicing.reach(times.back());
  return {row_at(geometry.input_times, low), row_at(geometry.input_times, high) + 1};
}

Index BlockRunner::output_row(Index input_row) const {
  return row_at(geometry.output.times,
                geometry.slicing.new_time(geometry.input_times[to_size(input_row)]));
}

}  // namespace bms::detail
