// Horizons.h5: SpEC's layout, with a group AhA.dir for each horizon, and the compressed one.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include "bms/io/simulation.hpp"
#include "io/codecs/bzip2.hpp"
#include "io/codecs/paired_codec.hpp"
#include "io/codecs/streams.hpp"
#include "io/times.hpp"

namespace bms {
namespace detail::io {
namespace {

/// A quantity's dataset, and the list in `Horizon` that it fills: one of numbers or of vectors.
struct HorizonQuantity {
  const char* dataset;
  std::vector<double> Horizon::*numbers;
  std::vector<Eigen::Vector3d> Horizon::*vectors;
  bool required;
  const char* magnitude_dataset = nullptr;

  std::size_t width() const { return numbers != nullptr ? 1 : 3; }
  std::size_t size(const Horizon& horizon) const {
    return numbers != nullptr ? (horizon.*numbers).size() : (horizon.*vectors).size();
  }
};

/// In the order of the compressed layout.
constexpr std::array<HorizonQuantity, 5> horizon_quantities{{
    {"ArealMass.dat", &Horizon::areal_masses, nullptr, false},
    {"ChristodoulouMass.dat", &Horizon::christodoulou_masses, nullptr, true},
    {"CoordCenterInertial.dat", nullptr, &Horizon::centers, true},
    {"DimensionfulInertialSpin.dat", nullptr, &Horizon::spins, false,
     "DimensionfulInertialSpinMag.dat"},
    {"chiInertial.dat", nullptr, &Horizon::dimensionless_spins, false, "chiMagInertial.dat"},
}};

/// A table for each quantity, in SpEC's layout; empty if it is absent.
using HorizonTables = std::array<Table, horizon_quantities.size()>;

HorizonTables plain_tables(const Node& group) {
  HorizonTables tables;
  for (std::size_t q = 0; q < tables.size(); ++q) {
    const HorizonQuantity& quantity = horizon_quantities[q];
    if (quantity.required || group.contains(quantity.dataset)) {
      tables[q] = group[quantity.dataset].table(1 + quantity.width());
    }
  }
  return tables;
}

HorizonTables compressed_tables(const Node& file, const Node& dataset) {
  const Context& context = dataset.context();
  const Shuffle shuffle(context, file.numbers("shuffle_widths"));
  const std::size_t n = to_size(std::max(dataset.integer("n_times").value_or(0), 0LL));
  check_claimed_size(context, n, 12);
  const Words words = decompress(context, bzip2_stream(dataset), 12 * n, 1);
  std::span<const std::uint64_t> rest(words);
  // The XOR runs through a whole block, from one component into the next.
  const auto next_block = [&](std::size_t count) {
    Words plain(count);
    shuffle.extract(rest.first(count), 0, plain);
    rest = rest.subspan(count);
    std::vector<double> values(count);
    std::ranges::transform(plain, values.begin(),
                           [](auto word) { return std::bit_cast<double>(word); });
    accumulate(Delta::exclusive_or, values, 1);
    return values;
  };
  const std::vector<double> times = next_block(n);
  HorizonTables tables;
  for (std::size_t q = 0; q < tables.size(); ++q) {
    const std::size_t width = horizon_quantities[q].width();
    const std::vector<double> values = next_block(width * n);
    tables[q].columns = 1 + width;
    for (std::size_t i = 0; i < n; ++i) {
      tables[q].values.push_back(times[i]);
      for (std::size_t j = 0; j < width; ++j) tables[q].values.push_back(values[j * n + i]);
    }
  }
  return tables;
}

/// The track spans the times that have both a mass and a centre. The other quantities are kept if
/// they have all those times.
Horizon horizon_from(const Context& context, const HorizonTables& tables) {
  std::array required{TimedTable{"the mass", tables[1]}, TimedTable{"the centre", tables[2]}};
  Horizon horizon{align(context, required, std::numeric_limits<std::size_t>::max()).times};
  for (std::size_t q = 0; q < tables.size(); ++q) {
    const HorizonQuantity& quantity = horizon_quantities[q];
    if (tables[q].rows() == 0) continue;
    std::vector<double> times = tables[q].column(0);
    snap_times(times, horizon.times);
    RowList rows = clean_times({context.name}, times);
    std::erase_if(rows, [&](std::size_t row) {
      return !std::ranges::binary_search(horizon.times, times[row]);
    });
    if (rows.size() != horizon.times.size()) continue;
    for (const std::size_t index : rows) {
      const double* row = tables[q].row(index);
      if (quantity.required &&
          !std::all_of(row, row + tables[q].columns, [](double x) { return std::isfinite(x); })) {
        context.fail(quantity.dataset, " is NaN or infinite at time ", row[0]);
      }
      if (quantity.numbers != nullptr) {
        (horizon.*quantity.numbers).push_back(row[1]);
      } else {
        (horizon.*quantity.vectors).emplace_back(row[1], row[2], row[3]);
      }
    }
  }
  return horizon;
}

std::optional<Horizon> read_horizon(const Node& file, const std::string& letter,
                                    const WarningHandler& warn) {
  const bool compressed = file.has("shuffle_widths");
  const std::string name = compressed ? letter : "Ah" + letter + ".dir";
  if (!file.contains(name)) return std::nullopt;
  const Node node = file[name];
  if (letter == "C" && !compressed && !node.contains("CoordCenterInertial.dat"))
    return std::nullopt;
  const HorizonTables tables = compressed ? compressed_tables(file, node) : plain_tables(node);
  if (tables[2].rows() == 0) return std::nullopt;
  return horizon_from({node.context().name, warn}, tables);
}

void write_horizon(const Node& file, const std::string& letter, const Horizon& horizon) {
  const std::size_t n = horizon.times.size();
  if (n == 0) fail<InvalidArgument>("horizon ", letter, " has no times");
  const Node group = file.add_group("Ah" + letter + ".dir");
  for (const HorizonQuantity& quantity : horizon_quantities) {
    if (quantity.size(horizon) == 0 && !quantity.required) continue;
    if (quantity.size(horizon) != n) {
      fail<InvalidArgument>("horizon ", letter, " has ", n, " times, but ", quantity.size(horizon),
                            " entries for ", quantity.dataset);
    }
    std::vector<double> table, magnitudes;
    for (std::size_t i = 0; i < n; ++i) {
      if (quantity.numbers != nullptr) {
        table.insert(table.end(), {horizon.times[i], (horizon.*quantity.numbers)[i]});
      } else {
        const Eigen::Vector3d& vector = (horizon.*quantity.vectors)[i];
        table.insert(table.end(), {horizon.times[i], vector.x(), vector.y(), vector.z()});
        magnitudes.insert(magnitudes.end(), {horizon.times[i], vector.norm()});
      }
    }
    group.add_numbers(quantity.dataset, {n, 1 + quantity.width()}, table.data());
    if (quantity.magnitude_dataset != nullptr) {
      group.add_numbers(quantity.magnitude_dataset, {n, 2}, magnitudes.data());
    }
  }
}

}  // namespace
}  // namespace detail::io

Horizons read_horizons(const std::filesystem::path& path, const WarningHandler& warn) {
  using namespace detail::io;
  if (fs::is_directory(path) || !Node::is_hdf5(path)) {
    Context{path.string()}.fail(
        fs::is_directory(path) ? "is a folder, not a file" : "is not an HDF5 file",
        "; give a Horizons.h5, or for tracks in text, the two masses (--masses or read_tracks)");
  }
  const Node file = Node::open_file(path);
  const auto required = [&](const char* letter) {
    std::optional<Horizon> horizon = read_horizon(file, letter, warn);
    if (!horizon) {
      file.context().fail("has no track of horizon ", letter,
                          "; give the Horizons.h5 of a binary black hole");
    }
    return std::move(*horizon);
  };
  return {required("A"), required("B"), read_horizon(file, "C", warn)};
}

void write_horizons(const std::filesystem::path& path, const Horizons& horizons,
                    const OutputOptions& options) {
  using namespace detail::io;
  OutputFile output(path, options);
  FileImage image(path);
  image.root().set_string("sxs_format", "horizons.spec_horizons_h5");
  write_horizon(image.root(), "A", horizons.a);
  write_horizon(image.root(), "B", horizons.b);
  if (horizons.c) write_horizon(image.root(), "C", *horizons.c);
  output.write(image.finish());
  output.commit();
}

}  // namespace bms
