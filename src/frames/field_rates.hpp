// How fast one field changes under each of several generators.
//
// To first order in a generator (a, omega, b), with beta = b.n and zeta = beta + i omega.n,
//   k = 1 + beta,    X = u eth(beta) - eth(a),    alpha = a,
// and the point at which the old field f, of spin weight s, is evaluated moves so that f gains
//   (a - u beta) dot(f) + ethbar(zeta) eth(f) + eth(conj(zeta)) ethbar(f) - i s (omega.n) f.
// The rest is the part of the field's law that is linear in k - 1, X and alpha.
#pragma once

#include <Eigen/Core>
#include <functional>
#include <span>
#include <vector>

#include "bms/group/generator.hpp"
#include "bms/sphere/harmonic_transform.hpp"
#include "transform/bound_laws.hpp"

namespace bms::detail {

class FieldRates {
 public:
  /// For the field of `law`, up to `ell_max`. The data must outlive this.
  FieldRates(std::span<const AnyWaveformView> data, const FieldLaw& law,
             std::span<const BmsGenerator> generators, int ell_max, int degree);

  /// A column for each generator, with the modes at each of these rows, which must increase.
  /// For rows that lie far apart, the spline of each goes through only its nearest samples.
  Eigen::MatrixXcd at(std::span<const Index> rows) const;

  /// The real part of at(rows).adjoint() * modes, at about the cost of one column.
  Eigen::VectorXd overlaps(std::span<const Index> rows, const Eigen::VectorXcd& modes) const;

 private:
  /// The operands after these are the request's sources.
  enum Derived : std::size_t { dotted, raised, lowered, unity, derived_count };

  /// (constant + u slope) operand, at each point of the grid.
  struct RateTerm {
    std::size_t operand;
    Eigen::ArrayXcd constant;
    Eigen::ArrayXcd slope;
  };

  /// A few of the rows that were asked for.
  struct Chunk {
    Index first;
    std::vector<double> times;
    std::vector<Eigen::ArrayXXcd> values;  ///< For each operand that is used, a column a time.
  };

  const BoundLaws::Target& target() const { return bound_.targets.front(); }
  const AnyWaveformView& source_of(std::size_t operand) const;
  int spin_weight_of(std::size_t operand) const;
  std::vector<RateTerm> terms_of(const BmsGenerator& generator) const;
  Eigen::ArrayXXcd derivative_at(std::span<const Index> rows) const;
  /// The operand's modes at one time, from those of its source.
  void put_modes(std::size_t operand, const Complex* own, Complex* modes) const;
  void for_each_chunk(std::span<const Index> rows,
                      const std::function<void(const Chunk&)>& body) const;

  BoundLaws bound_;
  int degree_;
  int operand_ell_max_;
  Grid grid_;
  HarmonicTransform analysis_;
  std::vector<HarmonicTransform> syntheses_;  // For each operand.
  std::vector<bool> used_;                    // Whether any term has it.
  std::vector<std::vector<RateTerm>> terms_;  // For each generator.
};

}  // namespace bms::detail
