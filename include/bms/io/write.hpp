// Writing waveforms. A file appears whole or not at all.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "bms/core/warnings.hpp"
#include "bms/io/format.hpp"
#include "bms/waveform/bundle.hpp"

namespace bms {

/// The least `compression_tolerance` above 0 that RPDMB can keep.
inline constexpr double least_rpdmb_tolerance = 1e-15;

struct WriteOptions {
  /// NRAR, RPDMB, CCE or LVCNR. The default is NRAR for a waveform, and CCE for a bundle.
  std::optional<Format> format{};
  /// Allows an existing file to be replaced.
  bool overwrite = false;
  /// What the work read. These and their sidecars are never replaced, even with `overwrite`.
  std::vector<std::filesystem::path> inputs{};
  /// NRAR and RPDMB: the group to write into, instead of the root.
  std::string group{};
  /// RPDMB and LVCNR: the error allowed at each time, relative to the norm of the modes, in
  /// exchange for a smaller file. The SXS catalog uses 1e-10. For LVCNR, 0 stands for its usual
  /// 1e-6.
  double compression_tolerance = 0;

  int threads = 0;  ///< 0 leaves the number to OpenMP.
  WarningHandler warn = emit_warning;

  /// NRAR: a group within the waveform's own that holds it again, by hard links, for readers that
  /// ask for a name such as "Extrapolated_N2.dir".
  std::string alias{};

  /// LVCNR: attributes of the binary, as a JSON object such as {"mass1": 0.5}. They add to those of
  /// the waveform's metadata, and replace any of the same name.
  std::string binary_attributes{};
};

/// The coarsest `compression_tolerance` to which the data were rounded, by the record of an RPDMB
/// file that they came from; or 0 if they have no such record.
double recorded_tolerance(const Metadata& metadata);

/// Throws now what `write` would throw about the path and the options. Call it before long work.
/// For a bundle, state the format: without one, NRAR is assumed.
void check_output(const std::filesystem::path& path, const WriteOptions& options = {});

/// NRAR and RPDMB get the numbers unscaled, with a record of their convention. CCE is in the SXS
/// convention by definition, and holds a shear as the strain.
void write(const std::filesystem::path& path, const AnyWaveformView& waveform,
           const WriteOptions& options = {});

namespace detail {

void write_bundle(const std::filesystem::path& path, std::span<const AnyWaveformView> fields,
                  Convention convention, const WriteOptions& options);

}  // namespace detail

/// Writes a `Bundle` or an `AnyBundle` in the convention that its fields came in. In NRAR and RPDMB
/// each of several fields has a group: Strain.dir, Psi4.dir and so on.
template <class AnyOrTypedBundle>
  requires requires(const AnyOrTypedBundle& bundle) { bundle.source_convention(); }
void write(const std::filesystem::path& path, const AnyOrTypedBundle& bundle,
           const WriteOptions& options = {}) {
  detail::write_bundle(path, bundle.views(), bundle.source_convention(), options);
}

/// Checks the path, and only then evaluates and writes a lazy result such as `h | g`.
template <class Lazy>
  requires requires(Lazy&& lazy) { std::forward<Lazy>(lazy).evaluate(); }
void write(const std::filesystem::path& path, Lazy&& lazy, WriteOptions options = {}) {
  if constexpr (requires { std::forward<Lazy>(lazy).evaluate().source_convention(); }) {
    options.format = options.format.value_or(Format::cce);
  }
  check_output(path, options);
  bms::write(path, std::forward<Lazy>(lazy).evaluate(), options);
}

template <SpinWeighted F>
  requires(!detail::OneField<F>)
void write(const std::filesystem::path& /*path*/, const F& /*series*/,
           const WriteOptions& /*options*/ = {}) {
  static_assert(detail::OneField<F>,
                "a file holds a known field: say which this is, as in Waveform<News>(dot(h))");
}

}  // namespace bms
