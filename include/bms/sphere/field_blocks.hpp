// How expressions of fields are evaluated: a block of times at once, by loops compiled once.
//
// A demand travels from the root of an expression toward its leaves. The linear nodes only amend
// it, so that any chain of scalars, eth and conj reaches the numbers as one factor for each l.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bms/core/row_range.hpp"
#include "bms/core/storage.hpp"
#include "bms/sphere/field_layout.hpp"
#include "bms/sphere/mode_index.hpp"

namespace bms {

class Grid;

namespace detail::fields {

/// The columns of a field: its modes up to `ell_max`, or the points of `grid` if there is one.
struct Shape {
  int ell_max = 0;
  const Grid* grid = nullptr;
};

Index column_count(int spin_weight, Shape shape);

/// The shape of a pointwise combination. Throws if the grids differ.
Shape common_grid(Shape a, Shape b);

/// A complex number that costs nothing to leave unset.
struct Factor {
  double real, imag;
};

/// One evaluation of an expression. A field that does not depend on time has one row.
struct Sweep {
  std::span<const double> times{};
  RowRange rows{0, 1};        ///< Those of the result.
  std::vector<Index> cuts{};  ///< Where a node wants the blocks to meet, if it cares.

  /// What a node keeps from its `prepare` for its `write`, under the address of its rule.
  std::vector<std::pair<const void*, std::shared_ptr<void>>> states{};
  void* state_of(const void* owner) const;
};

/// Asks a field f to set `out` to, or increase it by, scale * factors[l] * (f or conj(f)).
struct Demand {
  Complex* out;
  int spin_weight;  ///< With `shape`, the layout of each row of `out`.
  Shape shape;
  Index first = 0;  ///< The index of the first time.
  Index rows = 1;
  Sweep* sweep = nullptr;
  Complex scale = 1.0;
  const Factor* factors = nullptr;
  bool conjugate = false;
  bool add = false;
  int thread = -1;  ///< Who answers it, once the rows have been shared among threads.
};

/// Rows of numbers in memory. A stride of zero repeats one row at all times.
struct StoredRows {
  const Complex* data;
  Index stride;
  int spin_weight;
  int ell_max;
};

/// Answers a demand from stored numbers, whose first row is at the demand's first time.
void deposit(const Demand& demand, const StoredRows& source);

/// Answers a demand with the function that has one value everywhere.
void deposit_constant(const Demand& demand, Complex value);

/// A reference to any expression, for the compiled loops.
struct Operand {
  template <class Expression>
  explicit Operand(const Expression& expression)
      : kind(Expression::kind), shape(expression.shape()), sequential(requires {
          requires Expression::sequential;
        }), object(&expression), writer([](const void* self, const Demand& demand) {
          static_cast<const Expression*>(self)->write(demand);
        }) {}

  void write(const Demand& demand) const { writer(object, demand); }

  Kind kind;
  Shape shape;
  bool sequential;
  const void* object;
  void (*writer)(const void*, const Demand&);
};

/// Answers a demand for many rows, block by block, on all threads if the field allows. The blocks
/// depend on the data alone, so no result depends on the threads.
void write_in_blocks(const Demand& demand, const Operand& field);

/// The field, with a row for each of the sweep's.
ComplexArray<2> tabulate(Sweep& sweep, const Operand& field);

void write_real_part(const Demand& demand, const Operand& field);

/// Answers a demand with the modes of the field up to `ell_max`.
void write_band(const Demand& demand, const Operand& field, int ell_max);

void write_product(const Demand& demand, const Operand& a, const Operand& b);

}  // namespace detail::fields
}  // namespace bms
