#!/usr/bin/env bash
# Times every program of this folder against two versions of the library, and checks that they agree.
# Usage: benchmarks/release/compare.sh OLD DATA [NEW]
# OLD and NEW are commits, or prefixes where a version is installed; NEW is this checkout by default.
# DATA is the folder of SXS:BBH:2325's Lev2:Strain_N2.h5 and Lev3:Strain_N2.h5, with their JSON files.
#
# Each program is given DATA, and prints lines of "name seconds checksum [relative tolerance]".
set -euo pipefail
if (($# < 2)); then
  sed -n '3,5s/^# //p' "$0" >&2
  exit 2
fi
here=$(realpath "$(dirname "$0")")
root=$(realpath "$here/../..")
work=$root/build/compare

# Builds the programs in $work/$1, against the version $2.
build() {
  local prefix=$work/$1-prefix tree=$root
  if [[ -d $2 ]]; then
    prefix=$(realpath "$2")
  else
    if [[ $2 ]]; then
      tree=$work/$(git -C "$root" rev-parse --verify "$2^{commit}")
      mkdir -p "$tree"
      git -C "$root" archive "$2" | tar -xC "$tree"
    fi
    (cd "$tree" && cmake --preset release && cmake --build --preset release --target bms_cli)
    rm -rf "$prefix"
    cmake --install "$tree/build/release" --prefix "$prefix"
  fi
  # An installed file keeps its date, so a change of version may not show.
  cmake --fresh -S "$here" -B "$work/$1" -G Ninja -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build "$work/$1"
}
build old "$1" >&2
build new "${3:-}" >&2

# The versions take turns, so that a slow spell of the machine meets both.
for _ in 1 2 3; do
  for source in "$here"/*.cpp; do
    for version in old new; do
      "$work/$version/$(basename "$source" .cpp)" "$2" | sed "s/^/$version /"
    done
  done
done >"$work/times"

awk '
  function median(key, a, b, c) {
    a = seconds[key, 1]; b = seconds[key, 2]; c = seconds[key, 3]
    return (a - b) * (a - c) <= 0 ? a : (b - a) * (b - c) <= 0 ? b : c
  }
  { seconds[$1 $2, ++runs[$1 $2]] = $3 }
  !($2 in first) { names[++count] = $2; first[$2] = $4 }
  {
    gap = $4 == first[$2] ? 0 : sqrt((1 - $4 / first[$2]) ^ 2)
    if (gap > worst[$2]) worst[$2] = gap
    if ($4 ~ /nan|inf/ || gap > (NF > 4 ? $5 : 1e-9)) wrong[$2] = 1
  }
  END {
    print "| Case | Old, s | New, s | Ratio | Results differ by |\n| --- | --- | --- | --- | --- |"
    for (i = 1; i <= count; ++i) {
      name = names[i]; old = median("old" name); new = median("new" name)
      bad = name in wrong || runs["old" name] != 3 || runs["new" name] != 3
      failures += bad
      printf "| %s | %.3g | %.3g | %.2f | %.0e%s |\n", name, old, new, new ? old / new : 0,
             worst[name], bad ? ": WRONG" : ""
    }
    exit failures || !count
  }' "$work/times"
