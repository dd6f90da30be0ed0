// Fields on null infinity, sampled in time.
#pragma once

#include "bms/waveform/bundle.hpp"
#include "bms/waveform/calculus.hpp"
#include "bms/waveform/convention.hpp"
#include "bms/waveform/fields.hpp"
#include "bms/waveform/grid_series.hpp"
#include "bms/waveform/resample.hpp"
#include "bms/waveform/time_range.hpp"
#include "bms/waveform/time_series.hpp"
#include "bms/waveform/view.hpp"
#include "bms/waveform/waveform.hpp"
