#!/usr/bin/env bash
# Installs the peers outside the checkout, builds, and prints the tables of docs/performance.md.
# Usage: benchmarks/compare.sh [STRAIN [OPTION...]]
# STRAIN is SXS:BBH:2325's Lev3:Strain_N2.h5, beside its JSON file. Options go to peers/compare.py;
# with any of them, the other benchmarks are left out.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
strain=${1:-$root/../shared/data/SXS_BBH_2325/Lev3:Strain_N2.h5}
if [[ ! -f $strain ]]; then
  echo "compare: there is no file $strain; docs/formats.md says where it is published" >&2
  exit 1
fi
build=$root/build/release

"$root/scripts/install-packages" build figures benchmark
python=$("$root/scripts/python-tools" scri sxs ducc0 threadpoolctl)/python
"$root/scripts/build" benchmark bms_cli benchmark_{peers,transform,frames}

# Either of these would keep the peers' BLAS from the processor's widest instructions.
unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
export OMP_NUM_THREADS=2 OPENBLAS_NUM_THREADS=2 NUMBA_NUM_THREADS=2
"$python" "$root/benchmarks/peers/compare.py" "$build" "$strain" "${@:2}"
(($# <= 1)) || exit 0

(cd "$build" && gnuplot "$root/benchmarks/peers/tilt.gnuplot")
echo -e "\nThe plot is $build/tilt.png\n"
"$build/benchmarks/benchmark_transform" --benchmark_repetitions=5 --benchmark_min_time=0.2 \
  --benchmark_enable_random_interleaving --benchmark_counters_tabular \
  --benchmark_report_aggregates_only | grep -E '^Benchmark|_median|ERROR'
echo
"$python" "$root/benchmarks/compare_superrest.py" "$build/benchmarks/benchmark_frames"
