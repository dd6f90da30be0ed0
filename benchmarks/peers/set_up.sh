# Sourced by the comparisons with peers, whose first argument may name the strain.
# Builds our side. Sets root, strain, build and tools, the folder of the peers' Python.
root=$(realpath "$(dirname "$0")/..")
strain=${1:-$root/../shared/data/SXS_BBH_2325/Lev3:Strain_N2.h5}
if [[ ! -f $strain ]]; then
  echo "$(basename "$0" .sh): there is no file $strain; docs/formats.md says where it is published" >&2
  exit 1
fi
build=$root/build/release
"$root/scripts/install-packages" build benchmark
"$root/scripts/build" benchmark bms_cli benchmark_peers
tools=$("$root/scripts/python-tools" scri sxs ducc0 threadpoolctl)

# Either of these would keep the peers' BLAS from the processor's widest instructions.
unset OPENBLAS_CORETYPE OPENBLAS_L2_SIZE
export OMP_NUM_THREADS=2 OPENBLAS_NUM_THREADS=2 NUMBA_NUM_THREADS=2
