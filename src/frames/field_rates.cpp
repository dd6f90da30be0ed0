#include "frames/field_rates.hpp"

#include <algorithm>
#include <numeric>

#include "bms/group/translation_factors.hpp"
#include "bms/sphere/eth.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/transform/past.hpp"
#include "group/lorentz_action.hpp"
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
  for (const BmsGenerator& each : generators) {
    terms_.push_back(terms_of(checked_generator(on_past({&law, 1}) ? antipodal(each) : each)));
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

Eigen::ArrayXXcd FieldRates::modes_of(std::size_t operand, std::span<const Index> rows) const {
  const AnyWaveformView& source = source_of(operand);
  const int own_spin = source.field().spin_weight;
  const Index width = columns_of(source);
  Eigen::ArrayXXcd own(width, std::ssize(rows));
  if (operand == dotted) {
    const LocalSpline spline(source.times(), rows.front(), rows.back() + 1, degree_);
    Buffer<Complex> coefficients(to_size(spline.size() * width));
    spline.basis().solve(source.data().data() + spline.first() * width, coefficients.data(), width);
    for (Index i = 0; i < own.cols(); ++i) {
      const double time = source.times()[to_size(rows[to_size(i)])];
      spline.apply(spline.basis().stencil(time, 1), coefficients.data(), width, &own(0, i));
    }
  } else {
    for (Index i = 0; i < own.cols(); ++i) {
      std::copy_n(source.data().data() + rows[to_size(i)] * width, width, &own(0, i));
    }
  }

  const int spin = spin_weight_of(operand);
  Eigen::ArrayXXcd modes = Eigen::ArrayXXcd::Zero(mode_count(spin, operand_ell_max_), own.cols());
  const int top = std::min(operand_ell_max_, source.ell_max());
  for (int ell = std::max(lowest_ell(spin), lowest_ell(own_spin)); ell <= top; ++ell) {
    double factor = 1;
    if (operand == raised) factor = eth.factor(own_spin, ell);
    if (operand == lowered) factor = ethbar.factor(own_spin, ell);
    modes.middleRows(mode_index(spin, ell, -ell), 2 * ell + 1) =
        factor * own.middleRows(mode_index(own_spin, ell, -ell), 2 * ell + 1);
  }
  return modes;
}

Eigen::MatrixXcd FieldRates::at(std::span<const Index> rows) const {
  const Index count = std::ssize(rows);
  std::vector<Eigen::ArrayXXcd> values(syntheses_.size());
  values[unity].setOnes(grid_.size(), count);
  const auto values_of = [&](std::size_t operand) -> const Eigen::ArrayXXcd& {
    if (values[operand].size() == 0) {
      values[operand].resize(grid_.size(), count);
      syntheses_[operand].synthesize(numbers_of(modes_of(operand, rows)),
                                     numbers_of(values[operand]));
    }
    return values[operand];
  };

  const std::span<const double> times = bound_.sources.front().times();
  Eigen::MatrixXcd rates(count * target().columns(), std::ssize(terms_));
  Eigen::ArrayXXcd sum(grid_.size(), count);
  for (Index generator = 0; generator < rates.cols(); ++generator) {
    sum.setZero();
    for (const RateTerm& term : terms_[to_size(generator)]) {
      const Eigen::ArrayXXcd& operand = values_of(term.operand);
      for (Index i = 0; i < count; ++i) {
        const double u = times[to_size(rows[to_size(i)])];
        sum.col(i) += (term.constant + u * term.slope) * operand.col(i);
      }
    }
    analysis_.analyze(numbers_of(sum), numbers_of(rates.col(generator)));
  }
  return rates;
}

}  // namespace bms::detail
