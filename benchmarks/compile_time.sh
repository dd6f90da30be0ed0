#!/usr/bin/env bash
# The processor time to compile two programs at -O2, against a file that only includes Hana,
# Eigen/Dense and xtensor. Each figure is the least of RUNS (default 3). CXX chooses the compiler.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cat > "$scratch/baseline.cpp" <<'END'
#include <Eigen/Dense>
#include <bms/core/xtensor.hpp>
#include <boost/hana.hpp>
END
read -ra eigen <<< "$(pkg-config --cflags eigen3 2> /dev/null || echo -I/usr/include/eigen3)"

# Prints the seconds that compiling $1 takes. The compiler's own messages go to the terminal.
seconds() {
  local TIMEFORMAT='%U %S'
  { time "${CXX:-c++}" -std=c++20 -O2 -DNDEBUG -Iinclude "${eigen[@]}" -c "$1" \
      -o "$scratch/out.o" 2>&3; } 3>&2 2>&1 | awk '{ print $1 + $2 }'
}

# The files take turns, so that a change in the machine's load meets them all.
for ((run = 0; run < ${RUNS:-3}; run++)); do
  seconds "$scratch/baseline.cpp" >> "$scratch/baseline"
  seconds examples/thomas_wigner.cpp >> "$scratch/algebra"
  if [[ -f examples/overview.cpp ]]; then seconds examples/overview.cpp >> "$scratch/overview"; fi
done

least() { sort -g "$scratch/$1" | sed -n 1p; }
report() {
  awk -v name="$1" -v time="$(least "$2")" -v baseline="$(least baseline)" \
    'BEGIN { printf "%-28s %6.2f s   ratio %.2f\n", name, time, time / baseline }'
}
report "Hana, Eigen/Dense, xtensor" baseline
report examples/thomas_wigner.cpp algebra
if [[ -f examples/overview.cpp ]]; then report examples/overview.cpp overview; fi
