// Fixed-frequency integration of modes, whatever field they are.
#pragma once

#include <string>

#include "bms/extraction/integration.hpp"

namespace bms::detail {

/// `factor` times the `count`-fold integral of data of spin weight -2, at their times and without
/// labels. The settings come from `integration_settings`.
TimeSeries<-2> integrated(const AnyWaveformView& data, int count, double factor,
                          const IntegrationOptions& settings);

/// The cutoff and the taper, for a history.
std::string described(const IntegrationOptions& settings);

}  // namespace bms::detail
