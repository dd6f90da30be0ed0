// Working memory for the nodes of field expressions that need their operands' numbers.
#pragma once

#include <functional>
#include <span>

#include "bms/sphere/field_blocks.hpp"

namespace bms::detail::fields {

/// The times in one block. Long enough that the margins of a spline add little.
inline constexpr Index block_rows = 256;

/// Those of a sequential node: enough for its operands to share among threads.
inline constexpr Index sequential_rows = 8 * block_rows;

/// Some rows of a sweep, and the thread that computes them.
struct SweepPart {
  Sweep* sweep;
  RowRange rows;
  int thread = -1;
};

inline SweepPart part_of(const Demand& demand) {
  return {demand.sweep, {demand.first, demand.first + demand.rows}, demand.thread};
}

/// The demand for only some of its rows.
Demand narrowed(Demand demand, SweepPart part);

/// Calls `body` for each block of the part: in order, or else on all threads.
void for_each_block(SweepPart part, bool sequential, const std::function<void(SweepPart)>& body);

/// Unset numbers, borrowed from a small pool of the thread: fresh pages for each block would cost
/// more than the arithmetic.
class Scratch {
 public:
  explicit Scratch(Index count);
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  Complex* data() { return buffer_.data(); }
  const Complex* data() const { return buffer_.data(); }

 private:
  Buffer<Complex> buffer_;
};

/// A block of a field in scratch memory. A field that does not depend on time has one row.
class Block {
 public:
  /// Unset.
  Block(Kind kind, Shape shape, Index rows);

  Block(const Operand& field, Shape shape, SweepPart part);

  /// The field at the demand's times, without the modes that the demand has no room for.
  Block(const Operand& field, const Demand& demand);

  Index rows() const { return rows_; }
  Index columns() const { return columns_; }
  Complex* row(Index index) { return memory_.data() + index * stride_; }
  const Complex* row(Index index) const { return memory_.data() + index * stride_; }
  std::span<Complex> all() { return {memory_.data(), to_size(rows_ * columns_)}; }
  StoredRows source() const { return {memory_.data(), stride_, spin_weight_, ell_max_}; }

 private:
  int spin_weight_;
  int ell_max_;
  Index rows_;
  Index columns_;
  Index stride_;
  Scratch memory_;
};

/// Answers a demand from `compute(out)`, which writes rows of this kind and shape: in place, if the
/// demand amends nothing.
void write_computed(const Demand& demand, Kind kind, Shape shape,
                    const std::function<void(std::span<Complex>)>& compute);

/// The part of a field's shape that a demand has room for.
Shape needed_shape(const Operand& field, const Demand& demand);

/// The product, point by point.
void multiply_rows(const Block& a, const Block& b, Block& product);

/// out = the sum over k < terms of weights[k] times row k. There are 4, 6 or 8 terms.
void combine_rows(const double* weights, int terms, const Complex* rows, Index columns,
                  Complex* out);

}  // namespace bms::detail::fields
