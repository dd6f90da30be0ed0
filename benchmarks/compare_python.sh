#!/usr/bin/env bash
# Builds the wheel of pybms, and times it against scri and against C++.
# Usage: benchmarks/compare_python.sh [STRAIN [OPTION...]]
# STRAIN is as for compare.sh. Options go to peers/binding.py.
set -euo pipefail
source "$(dirname "$0")/peers/set_up.sh"

wheel=$("$root/scripts/build-wheel" "$build")
site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT
"$tools/pip" install --quiet --disable-pip-version-check --no-deps --target "$site" "$wheel"

PYTHONPATH=$site "$tools/python" "$root/benchmarks/peers/binding.py" "$build" "$strain" "${@:2}"
