// The nodes of field expressions that go through a grid.
#include <algorithm>
#include <list>
#include <tuple>

#include "bms/core/error.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/sphere/harmonic_transform.hpp"
#include "sphere/expressions/scratch.hpp"

namespace bms::detail::fields {
namespace {

/// The most recently used values, within a budget of memory.
template <class Key, class Value>
class Memo {
 public:
  template <class Matches, class Make>
  Value find(Matches matches, Index bytes, Make make) {
    const auto found = std::find_if(entries_.begin(), entries_.end(),
                                    [&](const Entry& entry) { return matches(entry.key); });
    if (found != entries_.end()) {
      entries_.splice(entries_.begin(), entries_, found);
      return found->value;
    }
    auto [key, value] = make();
    if (bytes > byte_budget) return value;
    entries_.push_front({std::move(key), value, bytes});
    for (bytes_ += bytes; bytes_ > byte_budget || entries_.size() > 64; entries_.pop_back()) {
      bytes_ -= entries_.back().bytes;
    }
    return value;
  }

 private:
  static constexpr Index byte_budget = Index{64} << 20;
  struct Entry {
    Key key;
    Value value;
    Index bytes;
  };
  std::list<Entry> entries_;
  Index bytes_ = 0;
};

// Setting up a transform costs as much as hundreds of uses, and solvers repeat the same few.
HarmonicTransform transform_for(const Grid& grid, int spin_weight, int ell_max) {
  using Key = std::tuple<int, int, Grid>;
  thread_local Memo<Key, HarmonicTransform> memo;
  return memo.find([&](const Key& key) { return key == std::tie(spin_weight, ell_max, grid); },
                   mode_count(spin_weight, ell_max) * grid.rings() * Index{sizeof(double)},
                   [&] {
                     return std::pair(Key(spin_weight, ell_max, grid),
                                      HarmonicTransform(grid, spin_weight, ell_max));
                   });
}

/// The smallest grid that integrates every function up to l = `degree` exactly.
Grid exact_grid(int degree) {
  thread_local Memo<int, Grid> memo;
  const int rings = degree / 2 + 1;
  return memo.find([&](int key) { return key == rings; }, 0,
                   [&] { return std::pair(rings, Grid::gauss_legendre(rings, 2 * rings)); });
}

std::span<Complex> rows_of(Block& block, Index first, Index count) {
  return {block.row(first), to_size(count * block.columns())};
}

/// One factor of a product of modes, brought to the grid a few rows at a time.
class GridFactor {
 public:
  GridFactor(const Operand& field, int ell_max, const Demand& demand, const Grid& grid, Index chunk)
      : in_time_(field.kind.in_time),
        modes_(field, {ell_max}, part_of(demand)),
        values_(field.kind, {0, &grid}, chunk),
        transform_(transform_for(grid, field.kind.spin_weight, ell_max)) {}

  const Block& values(Index first, Index count) {
    if (!in_time_) count = 1;
    if (in_time_ || first == 0) {
      transform_.synthesize(rows_of(modes_, first, count), rows_of(values_, 0, count));
    }
    return values_;
  }

 private:
  bool in_time_;
  Block modes_;
  Block values_;
  HarmonicTransform transform_;
};

void write_product_of_modes(const Demand& demand, const Operand& a, const Operand& b, Kind kind) {
  // By the triangle rule, a mode of one factor matters only within reach of the other's.
  const int ell_max = std::max(lowest_ell(kind.spin_weight),
                               std::min(demand.shape.ell_max, a.shape.ell_max + b.shape.ell_max));
  const int a_max = std::min(a.shape.ell_max, ell_max + b.shape.ell_max);
  const int b_max = std::min(b.shape.ell_max, ell_max + a.shape.ell_max);
  const Grid grid = exact_grid(a_max + b_max + ell_max);

  Block product(kind, {ell_max}, demand.rows);
  const Index chunk = std::min<Index>(product.rows(), grid.size() > 1024 ? 8 : 32);
  GridFactor left(a, a_max, demand, grid, chunk);
  GridFactor right(b, b_max, demand, grid, chunk);
  Block values(kind, {0, &grid}, chunk);
  const HarmonicTransform transform = transform_for(grid, kind.spin_weight, ell_max);
  for (Index first = 0; first < product.rows(); first += chunk) {
    const Index count = std::min(chunk, product.rows() - first);
    multiply_rows(left.values(first, count), right.values(first, count), values, count);
    transform.analyze(rows_of(values, 0, count), rows_of(product, first, count));
  }
  deposit(demand, product.source());
}

}  // namespace

void write_product(const Demand& demand, const Operand& a, const Operand& b) {
  const Kind kind{a.kind.spin_weight + b.kind.spin_weight, a.kind.in_time || b.kind.in_time,
                  a.kind.on_grid};
  if (!kind.on_grid) return write_product_of_modes(demand, a, b, kind);
  const Block left(a, demand);
  const Block right(b, demand);
  Block product(kind, demand.shape, demand.rows);
  multiply_rows(left, right, product, product.rows());
  deposit(demand, product.source());
}

void write_synthesis(const Demand& demand, const Operand& field) {
  Block modes(field, field.shape, part_of(demand));
  Block values(field.kind, demand.shape, demand.rows);
  transform_for(*demand.shape.grid, field.kind.spin_weight, field.shape.ell_max)
      .synthesize(modes.all(), values.all());
  deposit(demand, values.source());
}

void write_analysis(const Demand& demand, const Operand& field, int ell_max) {
  const int spin = field.kind.spin_weight;
  ell_max = std::clamp(demand.shape.ell_max, lowest_ell(spin), ell_max);
  Block values(field, demand);
  Block modes(field.kind, {ell_max}, demand.rows);
  transform_for(*field.shape.grid, spin, ell_max).analyze(values.all(), modes.all());
  deposit(demand, modes.source());
}

void write_function(const Demand& demand, const Operand& field,
                    const std::function<void(std::span<Complex>)>& function) {
  Block values(field, demand);
  function(values.all());
  deposit(demand, values.source());
}

int checked_analysis_limit(const Grid& grid, int spin_weight, std::optional<int> ell_max) {
  const int wanted = ell_max.value_or(std::max(grid.ell_max(), lowest_ell(spin_weight)));
  if (wanted > grid.ell_max()) {
    fail<InvalidArgument>("a grid of ", grid.rings(), " x ", grid.ring_size(),
                          " points resolves l up to ", grid.ell_max(), ", not ", wanted,
                          "; use a finer grid");
  }
  return checked_ell_max(spin_weight, wanted);
}

Index checked_point(const Grid& grid, int ring, int k) {
  if (ring < 0 || ring >= grid.rings() || k < 0 || k >= grid.ring_size()) {
    fail<InvalidArgument>("there is no point (", ring, ", ", k, ") on a grid of ", grid.rings(),
                          " x ", grid.ring_size());
  }
  return Index{ring} * grid.ring_size() + k;
}

}  // namespace bms::detail::fields
