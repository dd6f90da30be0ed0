// Fields on null infinity, sampled in time.
#pragma once

#include "bms/sphere.hpp"
#include "bms/waveform/bundle.hpp"
#include "bms/waveform/calculus.hpp"
#include "bms/waveform/convention.hpp"
#include "bms/waveform/derived_fields.hpp"
#include "bms/waveform/even_times.hpp"
#include "bms/waveform/fields.hpp"
#include "bms/waveform/grid_series.hpp"
#include "bms/waveform/resample.hpp"
#include "bms/waveform/series_calculus.hpp"
#include "bms/waveform/series_scaling.hpp"
#include "bms/waveform/symmetry.hpp"
#include "bms/waveform/time_range.hpp"
#include "bms/waveform/time_series.hpp"
#include "bms/waveform/view.hpp"
#include "bms/waveform/waveform.hpp"
