// What the fused kernel is given: one mesh, the fields that go in, and the laws of those that come
// out.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bms/waveform/spline_basis.hpp"
#include "sphere/kernels/wigner_tables.hpp"
#include "transform/geometry/aberration_table.hpp"
#include "transform/geometry/mesh.hpp"

namespace bms::detail {

/// The highest power of X or of conj(X) in a law.
inline constexpr int x_power_limit = 8;

/// One step of Horner's rule: add factor(point) conj(X)^b source, then multiply by X^x_steps.
struct HornerStep {
  Index source;  // Or -1, for none.
  int x_steps;
  int conj_x_power;
  bool real;                     // The step is a real factor times a source.
  std::vector<Complex> factors;  // For each point.
};

struct FusedPass {
  struct Source {
    int ell_max;
    const AberrationTable* aberration;  // Null unless the mesh is aimed and the element boosts.
    const LegendreTable* legendre;
  };

  struct Target {
    const LegendreTable* legendre;
    std::vector<HornerStep> terms;
    bool has_x;
  };

  /// The rotations of an aimed mesh, whose `after` stands in for the usual one.
  struct Aim {
    WignerTables aim, after;
  };

  std::shared_ptr<const Mesh> mesh;
  std::vector<const FourierTable*> fourier;  // For each ring.
  const WignerTables* before;                // Null without a boost.
  const WignerTables* after;
  std::optional<Aim> aimed;
  bool turns_output;
  bool narrow;             // u changes little along a ring, or not at all.
  int source_ell_max = 0;  // After any aberration.
  int target_ell_max = 0;
  int highest_order = 0;  // The output has no m above this about the mesh's axis.
  std::vector<Source> sources;
  std::vector<Target> targets;
};

/// Squared norms over the sphere of one target, on a block of times.
struct Power {
  double peak = 0;     // Of the output's modes, at the strongest time.
  double kept = 0;     // Of the output's modes, summed over time.
  double on_grid = 0;  // Of all l, summed over time.

  void operator+=(const Power& more) {
    *this = {std::max(peak, more.peak), kept + more.kept, on_grid + more.on_grid};
  }
};

/// A run of output times, with a spline that covers their slices.
struct PassBuffers {
  std::span<const double> times;
  const SplineBasis* spline;
  std::span<const Complex* const>
      inputs;                         // For each source, a row for each of the spline's samples.
  std::span<Complex* const> outputs;  // For each target, a row for each time.
  std::span<Power> powers;            // For each target.

  /// The coefficients of the whole spline are readied, and not only those that this mesh needs, so
  /// that other meshes can be tried. They are `ready` if the last pass left them in the memory.
  bool whole, ready;
};

/// A thread's memory, kept from one block to the next.
struct KernelMemory {
  Buffer<double> coefficients, old_modes, history, pieces, sums, work;
  Buffer<Index> cursors;
};

/// Solves, rotates, synthesises, interpolates, applies the laws, analyses and rotates, in one
/// stream.
void run_pass(const FusedPass& pass, const PassBuffers& block, KernelMemory& memory);

}  // namespace bms::detail
