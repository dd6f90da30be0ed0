#!/usr/bin/env bash
# Builds the wheel of pybms, and times it against scri and against C++.
# Usage: benchmarks/compare_python.sh [STRAIN [OPTION...]]
# STRAIN is as for compare.sh. Options go to peers/binding.py.
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
strain=${1:-$root/../shared/data/SXS_BBH_2325/Lev3:Strain_N2.h5}
if [[ ! -f $strain ]]; then
  echo "compare_python: there is no file $strain; docs/formats.md says where it is published" >&2
  exit 1
fi
build=$root/build/release

"$root/scripts/install-packages" build benchmark
tools=$("$root/scripts/python-tools" scri sxs ducc0 threadpoolctl)
"$root/scripts/build" benchmark bms_cli benchmark_peers
wheel=$("$root/scripts/build-wheel" "$build")
site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT
"$tools/pip" install --quiet --disable-pip-version-check --no-deps --target "$site" "$wheel"

unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
export OMP_NUM_THREADS=2 OPENBLAS_NUM_THREADS=2 NUMBA_NUM_THREADS=2
PYTHONPATH=$site "$tools/python" "$root/benchmarks/peers/binding.py" "$build" "$strain" "${@:2}"
