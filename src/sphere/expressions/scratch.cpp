#include "sphere/expressions/scratch.hpp"

#include <algorithm>
#include <array>

namespace bms::detail::fields {
namespace {

constexpr std::size_t largest_pooled = (std::size_t{4} << 20) / sizeof(Complex);

/// Scratch lives on the stack, so the n-th one alive uses the n-th buffer.
struct ScratchPool {
  std::array<Buffer<Complex>, 16> buffers;
  std::size_t depth = 0;
};

thread_local ScratchPool scratch_pool;

}  // namespace

Scratch::Scratch(Index count) {
  ScratchPool& pool = scratch_pool;
  if (pool.depth < pool.buffers.size()) buffer_.swap(pool.buffers[pool.depth]);
  if (std::ssize(buffer_) < count) buffer_ = Buffer<Complex>(to_size(count));
  ++pool.depth;
}

Scratch::~Scratch() {
  ScratchPool& pool = scratch_pool;
  if (--pool.depth < pool.buffers.size() && buffer_.size() <= largest_pooled) {
    buffer_.swap(pool.buffers[pool.depth]);
  }
}

Block::Block(Kind kind, Shape shape, Index rows)
    : spin_weight_(kind.spin_weight),
      ell_max_(shape.grid ? shape.ell_max : checked_ell_max(spin_weight_, shape.ell_max)),
      rows_(kind.in_time ? rows : 1),
      columns_(column_count(spin_weight_, shape)),
      stride_(kind.in_time ? columns_ : 0),
      memory_(rows_ * columns_) {}

Block::Block(const Operand& field, Shape shape, SweepPart part)
    : Block(field.kind, shape, part.rows.size()) {
  Demand demand{memory_.data(), spin_weight_, shape, part.rows.begin, rows_, part.sweep};
  demand.thread = part.thread;
  field.write(demand);
}

Block::Block(const Operand& field, const Demand& demand)
    : Block(field, needed_shape(field, demand), part_of(demand)) {}

void write_computed(const Demand& demand, Kind kind, Shape shape,
                    const std::function<void(std::span<Complex>)>& compute) {
  const bool amends = demand.scale != 1.0 || demand.factors || demand.conjugate || demand.add;
  const bool same_layout = demand.spin_weight == kind.spin_weight &&
                           (shape.grid || demand.shape.ell_max == shape.ell_max) &&
                           (kind.in_time || demand.rows == 1);
  if (same_layout && !amends) {
    return compute({demand.out, to_size(demand.rows * column_count(kind.spin_weight, shape))});
  }
  Block block(kind, shape, demand.rows);
  compute(block.all());
  deposit(demand, block.source());
}

Shape needed_shape(const Operand& field, const Demand& demand) {
  if (field.kind.on_grid) return field.shape;
  return {
      std::clamp(demand.shape.ell_max, lowest_ell(field.kind.spin_weight), field.shape.ell_max)};
}

}  // namespace bms::detail::fields
