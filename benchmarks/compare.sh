#!/usr/bin/env bash
# Installs the peers outside the checkout, builds, and prints the tables of docs/performance.md.
# Usage: benchmarks/compare.sh [STRAIN [OPTION...]]
# STRAIN is SXS:BBH:2325's Lev3:Strain_N2.h5, beside its JSON file. Options go to peers/compare.py;
# with any of them, the other benchmarks are left out.
set -euo pipefail
source "$(dirname "$0")/peers/set_up.sh"

"$root/scripts/install-packages" figures
"$root/scripts/build" benchmark benchmark_{transform,frames}

"$tools/python" "$root/benchmarks/peers/compare.py" "$build" "$strain" "${@:2}"
(($# <= 1)) || exit 0

(cd "$build" && gnuplot "$root/benchmarks/peers/tilt.gnuplot")
echo -e "\nThe plot is $build/tilt.png\n"
"$build/benchmarks/benchmark_transform" --benchmark_repetitions=5 --benchmark_min_time=0.2 \
  --benchmark_enable_random_interleaving --benchmark_counters_tabular \
  --benchmark_report_aggregates_only | grep -E '^Benchmark|_median|ERROR'
echo
"$tools/python" "$root/benchmarks/compare_superrest.py" "$build/benchmarks/benchmark_frames"
