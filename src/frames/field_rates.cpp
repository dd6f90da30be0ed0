#include "frames/field_rates.hpp"

#include <algorithm>
#include <numeric>

#include "bms/group/translation_factors.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/transform/past.hpp"
#include "frames/rate_kernels.hpp"
#include "group/lorentz_action.hpp"
#include "sphere/expressions/scratch.hpp"
#include "waveform/local_spline.hpp"

namespace bms::detail {
namespace {

/// The most by which the generators raise l.
int ell_spread(std::span<const BmsGenerator> generators) {
  int spread = 1;
  for (const BmsGenerator& each : generators) {
    spread = std::max(spread, each.supertranslation.ell_max());
  }
  return spread;
}

/// The highest l of the sources that reaches the result, with room for each operand's lowest.
int ell_that_matters(const BoundLaws& request, int spread) {
  const BoundLaws::Target& target = request.targets.front();
  int ell = 0;
  for (const AnyWaveformView& source : request.sources) {
    ell = std::max({ell, std::min(source.ell_max(), target.ell_max + spread),
                    lowest_ell(source.field().spin_weight) + 1});
  }
  return ell;
}

template <SpinWeighted F>
Eigen::ArrayXcd sampled_on(const Grid& grid, const F& field) {
  const auto values = evaluate(on_grid(field, grid));
  return Eigen::Map<const Eigen::ArrayXcd>(values.data().data(), grid.size());
}

std::span<Complex> numbers_of(auto&& array) { return {array.data(), to_size(array.size())}; }

}  // namespace

FieldRates::FieldRates(std::span<const AnyWaveformView> data, const FieldLaw& law,
                       std::span<const BmsGenerator> generators, int ell_max, int degree)
    : bound_(data, law, ell_max),
      degree_(degree),
      operand_ell_max_(ell_that_matters(bound_, ell_spread(generators))),
      // The smallest grid on which no product aliases into the result.
      grid_(Grid::gauss_legendre(
          std::max(ell_max, (operand_ell_max_ + ell_spread(generators) + ell_max) / 2))),
      analysis_(grid_, law.field.spin_weight, ell_max) {
  check_spline(degree, data.front().times().size());
  for (std::size_t operand = 0; operand < derived_count + bound_.sources.size(); ++operand) {
    syntheses_.emplace_back(grid_, spin_weight_of(operand), operand_ell_max_);
  }
  used_.resize(syntheses_.size());
  for (const BmsGenerator& each : generators) {
    terms_.push_back(terms_of(checked_generator(on_past({&law, 1}) ? antipodal(each) : each)));
    for (const RateTerm& term : terms_.back()) used_[term.operand] = true;
  }
}

const AnyWaveformView& FieldRates::source_of(std::size_t operand) const {
  return bound_
      .sources[operand < derived_count ? to_size(target().own_source) : operand - derived_count];
}

int FieldRates::spin_weight_of(std::size_t operand) const {
  return source_of(operand).field().spin_weight + int{operand == raised} - int{operand == lowered};
}

std::vector<FieldRates::RateTerm> FieldRates::terms_of(const BmsGenerator& generator) const {
  const Modes<0>& a = generator.supertranslation;
  const Modes<0> kick = Translation(0, -generator.boost).modes();
  const Modes<0> turn = Translation(0, -generator.rotation).modes();
  const Eigen::ArrayXcd zero = Eigen::ArrayXcd::Zero(grid_.size());
  const Eigen::ArrayXcd beta = sampled_on(grid_, kick);
  const Eigen::ArrayXcd eth_beta = sampled_on(grid_, eth(kick));
  const Eigen::ArrayXcd eth_a = sampled_on(grid_, eth(a));
  const Eigen::ArrayXcd eth2_a = sampled_on(grid_, eth(eth(a)));
  const Eigen::ArrayXcd eth_conj_zeta = eth_beta - Complex(0, 1) * sampled_on(grid_, eth(turn));

  std::vector<RateTerm> terms;
  for (std::size_t i = 0; i < syntheses_.size(); ++i) terms.push_back({i, zero, zero});
  terms[dotted] = {dotted, sampled_on(grid_, a), -beta};
  terms[raised].constant = eth_conj_zeta.conjugate();
  terms[lowered].constant = eth_conj_zeta;
  terms[derived_count + to_size(target().own_source)].constant =
      Complex(0, -target().field.spin_weight) * sampled_on(grid_, turn);

  for (const BoundTerm& part : target().terms) {
    const auto& powers = part.powers;
    const int order = std::accumulate(powers.begin() + 1, powers.end(), 0);
    if (order > 1) continue;
    RateTerm& term = terms[part.source < 0 ? unity : derived_count + to_size(part.source)];
    const auto add = [&](LawTerm::Factor factor, const Eigen::ArrayXcd& constant,
                         const Eigen::ArrayXcd& slope) {
      const Complex weight = part.coefficient * static_cast<double>(powers[factor]);
      term.constant += weight * constant;
      term.slope += weight * slope;
    };
    if (order == 0) add(LawTerm::k, beta, zero);
    add(LawTerm::x, -eth_a, eth_beta);
    add(LawTerm::conj_x, -eth_a.conjugate(), eth_beta.conjugate());
    add(LawTerm::s, eth2_a, zero);
    add(LawTerm::conj_s, eth2_a.conjugate(), zero);
    if (!part.needs_jet()) continue;
    for_each_in_jet([&](int p, int q) {
      if (powers[LawTerm::derivative(p, q)] == 0) return;
      const JetModes derivative(a, p, q);
      Eigen::ArrayXcd values(grid_.size());
      HarmonicTransform(grid_, derivative.spin_weight, derivative.ell_max)
          .synthesize(derivative.modes, numbers_of(values));
      add(LawTerm::derivative(p, q), values, zero);
    });
  }
  std::erase_if(
      terms, [](const RateTerm& term) { return term.constant.isZero(0) && term.slope.isZero(0); });
  return terms;
}

Eigen::ArrayXXcd FieldRates::derivative_at(std::span<const Index> rows) const {
  const AnyWaveformView& source = source_of(dotted);
  const std::span<const double> times = source.times();
  const Index width = columns_of(source);
  Eigen::ArrayXXcd derivative(width, std::ssize(rows));
  const auto differentiate = [&](RowRange samples, Index first, Index last) {
    const LocalSpline spline(samples.of(times), rows[to_size(first)] - samples.begin,
                             rows[to_size(last)] + 1 - samples.begin, degree_);
    fields::Scratch coefficients(spline.size() * width);
    spline.basis().solve(source.data().data() + (samples.begin + spline.first()) * width,
                         coefficients.data(), width);
    for (Index i = first; i <= last; ++i) {
      spline.apply(spline.basis().stencil(times[to_size(rows[to_size(i)])], 1), coefficients.data(),
                   width, &derivative(0, i));
    }
  };
  const Index nearest = degree_ + 2;
  if (rows.back() - rows.front() < nearest * std::ssize(rows)) {
    differentiate({0, std::ssize(times)}, 0, derivative.cols() - 1);
    return derivative;
  }
  for (Index i = 0; i < derivative.cols(); ++i) {
    const Index begin =
        std::clamp<Index>(rows[to_size(i)] - nearest / 2, 0, std::ssize(times) - nearest);
    differentiate({begin, begin + nearest}, i, i);
  }
  return derivative;
}

void FieldRates::put_modes(std::size_t operand, const Complex* own, Complex* modes) const {
  const AnyWaveformView& source = source_of(operand);
  const int own_spin = source.field().spin_weight;
  const int spin = spin_weight_of(operand);
  const int top = std::min(operand_ell_max_, source.ell_max());
  std::fill_n(modes, mode_count(spin, operand_ell_max_), 0.0);
  for (int ell = std::max(lowest_ell(spin), lowest_ell(own_spin)); ell <= top; ++ell) {
    double factor = 1;
    if (operand == raised) factor = eth.factor(own_spin, ell);
    if (operand == lowered) factor = ethbar.factor(own_spin, ell);
    const Complex* first = own + mode_index(own_spin, ell, -ell);
    std::transform(first, first + 2 * Index{ell} + 1, modes + mode_index(spin, ell, -ell),
                   [=](Complex mode) { return factor * mode; });
  }
}

void FieldRates::for_each_chunk(std::span<const Index> rows,
                                const std::function<void(const Chunk&)>& body) const {
  constexpr Index most_rows = 8;  // The values of all operands stay in the cache.
  const Eigen::ArrayXXcd derivative = used_[dotted] ? derivative_at(rows) : Eigen::ArrayXXcd();
  Chunk chunk{0, {}, std::vector<Eigen::ArrayXXcd>(syntheses_.size())};
  for (; chunk.first < std::ssize(rows); chunk.first += most_rows) {
    const Index count = std::min(most_rows, std::ssize(rows) - chunk.first);
    const std::span<const Index> own_rows = rows.subspan(to_size(chunk.first), to_size(count));
    chunk.times.clear();
    for (const Index row : own_rows) chunk.times.push_back(source_of(dotted).times()[to_size(row)]);
    for (std::size_t operand = 0; operand < used_.size(); ++operand) {
      if (!used_[operand]) continue;
      Eigen::ArrayXXcd& values = chunk.values[operand];
      if (values.cols() != count) values.setOnes(grid_.size(), count);
      if (operand == unity) continue;
      const AnyWaveformView& source = source_of(operand);
      Eigen::ArrayXXcd modes(mode_count(spin_weight_of(operand), operand_ell_max_), count);
      for (Index i = 0; i < count; ++i) {
        const Complex* stored = source.data().data() + own_rows[to_size(i)] * columns_of(source);
        put_modes(operand, operand == dotted ? &derivative(0, chunk.first + i) : stored,
                  &modes(0, i));
      }
      syntheses_[operand].synthesize(numbers_of(modes), numbers_of(values));
    }
    body(chunk);
  }
}

Eigen::MatrixXcd FieldRates::at(std::span<const Index> rows) const {
  const Index columns = target().columns();
  Eigen::MatrixXcd rates(std::ssize(rows) * columns, std::ssize(terms_));
  Eigen::ArrayXXcd sum;
  for_each_chunk(rows, [&](const Chunk& chunk) {
    for (Index generator = 0; generator < rates.cols(); ++generator) {
      sum.setZero(grid_.size(), std::ssize(chunk.times));
      for (const RateTerm& term : terms_[to_size(generator)]) {
        add_products({grid_.size(), term.constant.data(), term.slope.data()}, chunk.times,
                     chunk.values[term.operand].data(), sum.data());
      }
      analysis_.analyze(numbers_of(sum),
                        {&rates(chunk.first * columns, generator), to_size(sum.cols() * columns)});
    }
  });
  return rates;
}

// The adjoint of the analysis is a synthesis times the weights. What multiplies an operand is
// linear in u, so the sums over time need no generator.
Eigen::VectorXd FieldRates::overlaps(std::span<const Index> rows,
                                     const Eigen::VectorXcd& modes) const {
  const Index columns = target().columns();
  Eigen::ArrayXXcd sums = Eigen::ArrayXXcd::Zero(grid_.size(), std::ssize(used_));
  Eigen::ArrayXXcd moments = sums;
  Eigen::ArrayXXcd other;
  for_each_chunk(rows, [&](const Chunk& chunk) {
    other.resize(grid_.size(), std::ssize(chunk.times));
    analysis_.synthesize({modes.data() + chunk.first * columns, to_size(other.cols() * columns)},
                         numbers_of(other));
    for (Index operand = 0; operand < sums.cols(); ++operand) {
      if (!used_[to_size(operand)]) continue;
      add_overlaps({grid_.size(), &sums(0, operand), &moments(0, operand)}, chunk.times,
                   chunk.values[to_size(operand)].data(), other.data());
    }
  });
  for (int ring = 0; ring < grid_.rings(); ++ring) {
    sums.middleRows(Index{ring} * grid_.ring_size(), grid_.ring_size()) *= grid_.weight(ring);
    moments.middleRows(Index{ring} * grid_.ring_size(), grid_.ring_size()) *= grid_.weight(ring);
  }

  Eigen::VectorXd overlaps = Eigen::VectorXd::Zero(std::ssize(terms_));
  for (Index generator = 0; generator < overlaps.size(); ++generator) {
    for (const RateTerm& term : terms_[to_size(generator)]) {
      const auto operand = static_cast<Index>(term.operand);
      overlaps[generator] += (term.constant.conjugate() * sums.col(operand) +
                              term.slope.conjugate() * moments.col(operand))
                                 .sum()
                                 .real();
    }
  }
  return overlaps;
}

}  // namespace bms::detail
