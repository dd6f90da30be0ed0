#include "transform/engine.hpp"

#include <algorithm>
#include <cmath>

#include "bms/error.hpp"
#include "sphere/parallel.hpp"

namespace bms::detail {
namespace {

Pass::Term tabulate(const Request::Term& term, const Mesh& mesh) {
  const auto& powers = term.powers;
  const bool by_ring = term.source >= 0 && term.coefficient.imag() == 0 &&
                       powers[LawTerm::conj_x] + powers[LawTerm::s] + powers[LawTerm::conj_s] == 0;
  Pass::Term tabulated{term.source, powers[LawTerm::x], powers[LawTerm::conj_x], by_ring, {}};
  const Index per_ring = by_ring ? 1 : mesh.ring_size;
  tabulated.factors.reserve(to_size(mesh.rings * per_ring));
  for (Index ring = 0; ring < mesh.rings; ++ring) {
    for (Index point = 0; point < per_ring; ++point) {
      tabulated.factors.push_back(term.factor(
          mesh.shared[to_size(ring)].k, mesh.eth2_alpha[to_size(ring * mesh.ring_size + point)]));
    }
  }
  return tabulated;
}

}  // namespace

Engine::Engine(const Schedule& plan, const Request& fields)
    : schedule(plan), request(fields), workspaces_(to_size(thread_count(plan.options.threads))) {}

Pass Engine::make_pass(int rings) const {
  using Use = LegendreTable::Use;
  Pass pass{};
  const Mesh& mesh = schedule.mesh(rings);
  pass.mesh = &mesh;
  for (const AnyWaveformView& source : request.sources) {
    pass.sources.push_back(
        &schedule.legendre(rings, source.field().spin_weight, source.ell_max(), Use::synthesis));
    pass.source_ell_max = std::max(pass.source_ell_max, source.ell_max());
  }
  for (const Request::Target& target : request.targets) {
    pass.targets.push_back(
        {&schedule.legendre(rings, target.field.spin_weight, target.ell_max, Use::analysis), {}});
    pass.target_ell_max = std::max(pass.target_ell_max, target.ell_max);
    for (const Request::Term& term : target.terms) {
      Pass::Term tabulated = tabulate(term, mesh);
      if (std::ranges::count(tabulated.factors, 0.0) == std::ssize(tabulated.factors)) continue;
      pass.highest_x_power =
          std::max({pass.highest_x_power, tabulated.x_power, tabulated.conj_x_power});
      pass.targets.back().terms.push_back(std::move(tabulated));
    }
  }
  pass.fourier = &schedule.fourier(rings, std::max(pass.source_ell_max, pass.target_ell_max));
  pass.before = schedule.axis.moving ? &schedule.rotation_before(pass.source_ell_max) : nullptr;
  pass.after = &schedule.rotation_after(pass.target_ell_max);
  return pass;
}

std::vector<Power> Engine::run(Rows rows, int rings, int degree, std::span<Complex* const> outputs,
                               int thread) const {
  const Pass& pass = passes_.get(rings, [&] { return make_pass(rings); });
  const std::span<const double> times = rows.of(schedule.output.times);
  const auto [low, high] = pass.mesh->old_times(0, rings, times.front(), times.back());
  const double start = schedule.input_times.front();
  const double end = schedule.input_times.back();
  if (std::max(start - low, high - end) > 1e-9 * (std::abs(start) + std::abs(end))) {
    fail<InsufficientData>("the slices from ", times.front(), " to ", times.back(),
                           " leave the data in a narrow range of directions; ask for output times "
                           "further from the ends");
  }
  const Rows window = spline_rows(schedule.input_times, low, high, degree);

  Workspace& work = workspaces_[to_size(thread)];
  work.spline.reset(window.of(schedule.input_times), degree);
  work.coefficients.resize(request.sources.size());
  for (std::size_t i = 0; i < request.sources.size(); ++i) {
    const Index columns = columns_of(request.sources[i]);
    Buffer<Complex>& coefficients = work.coefficients[i];
    if (std::ssize(coefficients) < window.size() * columns) {
      coefficients = Buffer<Complex>(to_size(round_up(window.size(), 64) * columns));
    }
    work.spline.solve(request.sources[i].data().data() + window.begin * columns,
                      coefficients.data(), columns);
  }

  std::vector<Power> powers(request.targets.size());
  run_pass(pass, {times, &work.spline, work.coefficients, outputs, powers}, work.kernel);
  for (const Power& power : powers) {
    if (!std::isfinite(power.kept)) request.fail_not_finite();
  }
  return powers;
}

Tables Engine::trial(Rows rows, int rings, int degree, int thread) const {
  Tables tables;
  std::vector<Complex*> outputs;
  outputs.reserve(request.targets.size());
  for (const Request::Target& target : request.targets) {
    outputs.push_back(tables.emplace_back(to_size(rows.size() * target.columns())).data());
  }
  run(rows, rings, degree, outputs, thread);
  return tables;
}

Rows Engine::trial_rows(Index row, Rows within) {
  const Index size = std::min<Index>(8, within.size());
  const Index begin = std::clamp(row - size / 2, within.begin, within.end - size);
  return {begin, begin + size};
}

std::vector<double> Engine::largest_norms(const Tables& a, const Tables* b) const {
  std::vector<double> norms(a.size());
  for (std::size_t t = 0; t < a.size(); ++t) {
    const std::size_t columns = to_size(request.targets[t].columns());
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

int Engine::reference_degree() const {
  const int degree = schedule.options.spline_degree;
  return std::ssize(schedule.input_times) > degree + 2 ? degree + 2 : degree - 2;
}

Rows Engine::input_rows(Rows rows) const {
  const Slicing& slicing = schedule.slicing;
  const std::span<const double> times = rows.of(schedule.output.times);
  const double low = slicing.old_time(times.front()) - slicing.reach(times.front());
  const double high = slicing.old_time(times.back()) + slicing.reach(times.back());
  return {row_at(schedule.input_times, low), row_at(schedule.input_times, high) + 1};
}

Index Engine::output_row(Index input_row) const {
  return row_at(schedule.output.times,
                schedule.slicing.new_time(schedule.input_times[to_size(input_row)]));
}

}  // namespace bms::detail
