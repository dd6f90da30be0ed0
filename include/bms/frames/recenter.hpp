// Removing a drift from waveforms, once, in their own units, and with a record of it.
#pragma once

#include <utility>

#include "bms/frames/drift.hpp"
#include "bms/transform/observed.hpp"

namespace bms {

/// What to do with data whose metadata record a correction. Horizon tracks are never corrected, so
/// fitting them again would remove the same drift twice.
enum class EarlierCorrection { refuse, allow };

namespace detail {
void check_uncorrected(const AnyWaveformView& waveform, EarlierCorrection earlier);
}

/// The element that removes the drift from a waveform: `drift.element()`, or the same in code units
/// if the mass is not scaled out. Warns if the waveform's times are evidently not the horizons'.
BmsElement correction_for(const AnyWaveformView& waveform, const Drift& drift,
                          EarlierCorrection earlier = EarlierCorrection::refuse);

template <class AnyOrTypedBundle>
  requires requires(const AnyOrTypedBundle& bundle) { bundle.views(); }
BmsElement correction_for(const AnyOrTypedBundle& bundle, const Drift& drift,
                          EarlierCorrection earlier = EarlierCorrection::refuse) {
  // The fields share their units, but any one of them may have been corrected.
  for (const AnyWaveformView& field : bundle.views()) detail::check_uncorrected(field, earlier);
  return correction_for(bundle.views().front(), drift, earlier);
}

/// Sets `space_translation` and `boost_velocity`. Earlier values move to the history.
void record_correction(Metadata& metadata, const Drift& drift);
void record_correction(AnyBundle& bundle, const Drift& drift);

template <std::derived_from<detail::Labels> AnyOrTypedWaveform>
void record_correction(AnyOrTypedWaveform& waveform, const Drift& drift) {
  record_correction(waveform.metadata(), drift);
}

template <Field... Fs>
void record_correction(Bundle<Fs...>& bundle, const Drift& drift) {
  (record_correction(get<Fs>(bundle), drift), ...);
}

/// Whether the metadata record the removal of this drift, to nine digits.
bool has_correction(const Metadata& metadata, const Drift& drift);

/// The data without the drift, with a report on the error.
template <Transformable Data>
auto recenter(const Data& data, const Drift& drift, TransformOptions options = {},
              EarlierCorrection earlier = EarlierCorrection::refuse) {
  auto result =
      transform(data, correction_for(detail::stored(data), drift, earlier), std::move(options));
  record_correction(result.data, drift);
  return result;
}

}  // namespace bms
