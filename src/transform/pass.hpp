// What the fused kernel is given: one mesh, the fields that go in, and the laws of those that come
// out.
#pragma once

#include <span>
#include <vector>

#include "bms/waveform/spline_basis.hpp"
#include "sphere/wigner_tables.hpp"
#include "transform/mesh.hpp"

namespace bms::detail {

/// The highest power of X or of conj(X) in a law.
inline constexpr int x_power_limit = 8;

struct Pass {
  /// factor(point) X^a conj(X)^b source
  struct Term {
    Index source;  // Or -1, for none.
    int x_power;
    int conj_x_power;
    bool by_ring;  // The factors are real, and there is one for each ring, not for each point.
    std::vector<Complex> factors;
  };
  struct Target {
    const LegendreTable* legendre;
    std::vector<Term> terms;
  };

  const Mesh* mesh;
  const FourierTable* fourier;
  const WignerTables* before;  // Null without a boost.
  const WignerTables* after;
  int source_ell_max = 0;
  int target_ell_max = 0;
  int highest_x_power = 0;
  std::vector<const LegendreTable*> sources;
  std::vector<Target> targets;
};

/// Squared norms over the sphere of one target, on a block of times.
struct Power {
  double peak = 0;     // Of the output's modes, at the strongest time.
  double kept = 0;     // Of the output's modes, summed over time.
  double on_grid = 0;  // Of all l, summed over time.
};

/// A run of output times, with a spline that covers their slices.
struct Block {
  std::span<const double> times;
  const SplineBasis* spline;
  std::span<const Buffer<Complex>> coefficients;  // For each source, a row for each B-spline.
  std::span<Complex* const> outputs;              // For each target, a row for each time.
  std::span<Power> powers;                        // For each target.
};

/// The old times, and the spline coefficients, that one vector of output times needs.
struct Need {
  double low, high;
  Index begin, end;
};

/// A thread's memory, kept from one block to the next.
struct KernelMemory {
  Buffer<double> history, pieces, modes, sums, spectra, values;
  Buffer<Index> cursors;
  Buffer<Need> needs;
};

/// Rotates, synthesises, interpolates, applies the laws, analyses and rotates, in one stream.
void run_pass(const Pass& pass, const Block& block, KernelMemory& memory);

/// The norm of the sum over i of weights[i] times row i of a table.
double combination_norm(const Complex* rows, Index columns, std::span<const double> weights);

}  // namespace bms::detail
