// The part of a transformation that does not depend on the values of the fields.
#pragma once

#include <memory>
#include <tuple>
#include <vector>

#include "bms/transform/options.hpp"
#include "bms/waveform/times.hpp"
#include "core/cache.hpp"
#include "sphere/kernels/wigner_tables.hpp"
#include "transform/geometry/aberration_table.hpp"
#include "transform/geometry/mesh.hpp"
#include "transform/geometry/slicing.hpp"

namespace bms::detail {

/// The rows that a spline of this degree needs, to be evaluated from `low` to `high`.
RowRange spline_rows(std::span<const double> times, double low, double high, int degree);

/// Throws unless each option has a meaning.
void check_options(const TransformOptions& options);

/// Splits the output into blocks, by the data alone, so that no result depends on the threads.
std::vector<RowRange> blocks_of(std::span<const double> input_times,
                                std::span<const double> output_times, const Slicing& slicing,
                                bool axial = false);

class Geometry {
 public:
  Geometry(std::span<const double> times, Slicing slices, TransformOptions wishes);

  /// Whether the modes need only be rotated, and their times shifted.
  bool needs_no_grid() const { return slicing.rigid() && !options.times; }

  /// The block that holds a row of the output.
  std::size_t block_of(Index row) const;

  /// An aimed mesh serves only a few blocks, so it is not kept.
  std::shared_ptr<const Mesh> mesh(MeshSize size) const;
  const FourierTable& fourier(Index quads, int m_max) const;
  const LegendreTable& legendre(MeshSize size, const Mesh& grid, int spin_weight, int ell_max,
                                LegendreTable::Use use) const;
  const AberrationTable& aberration(int spin_weight, int ell_max, double negligible) const;
  const WignerTables& rotation_before(int ell_max) const;
  const WignerTables& rotation_after(int ell_max) const;

  std::vector<double> input_times;
  BmsElement element;
  TransformOptions options;
  Slicing slicing;
  MeshAxis axis;
  OutputTimes output;
  std::vector<RowRange> blocks;

 private:
  Cache<int, std::vector<Ring>> nodes_;
  Cache<MeshSize, std::shared_ptr<const Mesh>> meshes_;
  Cache<std::tuple<int, int, double>, AberrationTable> aberrations_;
  Cache<std::pair<Index, int>, FourierTable> fourier_;
  Cache<std::tuple<MeshSize, int, int, LegendreTable::Use>, LegendreTable> legendre_;
  Cache<int, WignerTables> before_;
  Cache<int, WignerTables> after_;
};

}  // namespace bms::detail
