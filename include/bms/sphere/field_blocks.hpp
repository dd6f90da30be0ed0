// How expressions of fields are evaluated: a block of times at once, by loops compiled once.
//
// A demand travels from the root of an expression toward its leaves. The linear nodes only amend
// it, so that any chain of scalars, eth and conj reaches the numbers as one factor for each l.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bms/core/storage.hpp"
#include "bms/sphere/mode_index.hpp"

namespace bms {

class Grid;
enum class Convention;

namespace detail::fields {

/// What the type of a field says about it.
struct Kind {
  int spin_weight = 0;
  bool in_time = false;
  bool on_grid = false;
};

/// The columns of a field: its modes up to `ell_max`, or the points of `grid` if there is one.
struct Shape {
  int ell_max = 0;
  const Grid* grid = nullptr;
};

Index column_count(int spin_weight, Shape shape);

/// The shape of a pointwise combination. Throws if the grids differ.
Shape common_grid(Shape a, Shape b);

/// What all operands of an expression must share. Each `join` throws on a mismatch.
struct Domain {
  std::span<const double> times;
  std::optional<Convention> convention;

  void join(std::span<const double> other);
  void join(Convention other);
};

/// A complex number that costs nothing to leave unset.
struct Factor {
  double real, imag;
};

/// The rows that a running integral produced last, from which its next block continues.
struct Carry {
  const void* owner;
  Index first;
  Buffer<Complex> rows;
};

/// The state of one sweep over the times.
struct Sweep {
  std::span<const double> times;
  std::vector<Carry> carries;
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
      : kind(Expression::kind),
        shape(expression.shape()),
        object(&expression),
        writer([](const void* self, const Demand& demand) {
          static_cast<const Expression*>(self)->write(demand);
        }) {}

  void write(const Demand& demand) const { writer(object, demand); }

  Kind kind;
  Shape shape;
  const void* object;
  void (*writer)(const void*, const Demand&);
};

/// The field at all times, with a row for each.
ComplexArray<2> tabulate(const Operand& field, std::span<const double> times);

void write_real_part(const Demand& demand, const Operand& field);

/// Answers a demand with the modes of the field up to `ell_max`.
void write_band(const Demand& demand, const Operand& field, int ell_max);

void write_product(const Demand& demand, const Operand& a, const Operand& b);

}  // namespace detail::fields
}  // namespace bms
