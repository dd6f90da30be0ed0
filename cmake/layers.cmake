# The layers of the core library. Each includes only those before it.
set(bms_layers core algebra sphere group waveform transform charges frames extraction)
