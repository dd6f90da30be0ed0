// The nodes of field expressions that go through a grid.
#include <algorithm>
#include <list>
#include <memory>
#include <tuple>

#include "bms/core/error.hpp"
#include "bms/sphere/grid_values.hpp"
#include "bms/sphere/harmonic_transform.hpp"
#include "bms/sphere/squared_modulus.hpp"
#include "sphere/expressions/product_kernels.hpp"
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
template <class Tables>
std::shared_ptr<const Tables> tables_for(const Grid& grid, int spin_weight, int ell_max) {
  using Key = std::tuple<int, int, Grid>;
  thread_local Memo<Key, std::shared_ptr<const Tables>> memo;
  return memo.find([&](const Key& key) { return key == std::tie(spin_weight, ell_max, grid); },
                   mode_count(spin_weight, ell_max) * grid.rings() * Index{sizeof(double)},
                   [&] {
                     return std::pair(Key(spin_weight, ell_max, grid),
                                      std::make_shared<const Tables>(grid, spin_weight, ell_max));
                   });
}

/// The smallest grid that integrates every function up to l = `degree` exactly.
Grid exact_grid(int degree) {
  thread_local Memo<int, Grid> memo;
  const int rings = degree / 2 + 1;
  return memo.find([&](int key) { return key == rings; }, 0,
                   [&] { return std::pair(rings, Grid::gauss_legendre(rings, 2 * rings)); });
}

/// Without `b`, the second factor is conj(a).
void write_product_of_modes(const Demand& demand, const Operand& a, const Operand* b, Kind kind) {
  // By the triangle rule, a mode of one factor matters only within reach of the other's.
  const int a_own = a.shape.ell_max;
  const int b_own = b ? b->shape.ell_max : a_own;
  const int ell_max = checked_ell_max(
      kind.spin_weight,
      std::max(lowest_ell(kind.spin_weight), std::min(demand.shape.ell_max, a_own + b_own)));
  const int a_max = std::min(a_own, ell_max + b_own);
  const int b_max = std::min(b_own, ell_max + a_own);
  const Grid grid = exact_grid(a_max + b_max + ell_max);

  write_computed(demand, kind, {ell_max}, [&](std::span<Complex> out) {
    const Block left(a, {a_max}, part_of(demand));
    const auto multiply_by = [&](const ProductFactor* right) {
      multiply_modes({*tables_for<RingTables>(grid, a.kind.spin_weight, a_max), left.source()},
                     right, *tables_for<RingTables>(grid, kind.spin_weight, ell_max),
                     kind.in_time ? demand.rows : 1, out.data());
    };
    if (!b) return multiply_by(nullptr);
    const Block modes(*b, {b_max}, part_of(demand));
    const auto tables = tables_for<RingTables>(grid, b->kind.spin_weight, b_max);
    const ProductFactor right{*tables, modes.source()};
    multiply_by(&right);
  });
}

}  // namespace

void write_product(const Demand& demand, const Operand& a, const Operand& b) {
  const Kind kind{a.kind.spin_weight + b.kind.spin_weight, a.kind.in_time || b.kind.in_time,
                  a.kind.on_grid};
  if (!kind.on_grid) return write_product_of_modes(demand, a, &b, kind);
  const Block left(a, demand);
  const Block right(b, demand);
  Block product(kind, demand.shape, demand.rows);
  multiply_rows(left, right, product);
  deposit(demand, product.source());
}

void write_squared_modulus(const Demand& demand, const Operand& field) {
  const Kind kind{0, field.kind.in_time, field.kind.on_grid};
  if (!kind.on_grid) return write_product_of_modes(demand, field, nullptr, kind);
  write_function(demand, field, [](std::span<Complex> values) {
    for (Complex& value : values) value = std::norm(value);
  });
}

void write_synthesis(const Demand& demand, const Operand& field) {
  Block modes(field, field.shape, part_of(demand));
  write_computed(demand, field.kind, demand.shape, [&](std::span<Complex> values) {
    tables_for<HarmonicTransform>(*demand.shape.grid, field.kind.spin_weight, field.shape.ell_max)
        ->synthesize(modes.all(), values);
  });
}

void write_analysis(const Demand& demand, const Operand& field, int ell_max) {
  const int spin = field.kind.spin_weight;
  ell_max = std::clamp(demand.shape.ell_max, lowest_ell(spin), ell_max);
  Block values(field, demand);
  write_computed(demand, field.kind, {ell_max}, [&](std::span<Complex> modes) {
    tables_for<HarmonicTransform>(*field.shape.grid, spin, ell_max)->analyze(values.all(), modes);
  });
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
