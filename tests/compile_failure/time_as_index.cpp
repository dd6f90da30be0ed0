// Expected: a series is indexed by the number of a sample: for values at a time, resample it
#include <bms/waveform/time_series.hpp>

bms::Complex at_time(const bms::TimeSeries<-2>& h) { return h(100.5, 2, 2); }
