#!/usr/bin/env bash
# A script written against release 0.1: every command and every option, against closed forms.
# Usage: commands.sh BMS PROGRAM, with the full paths of the command and of program.cpp's build.
set -Eeuo pipefail
command=$1 program=$2 files=$(cd "$(dirname "$0")/files" && pwd) work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'echo "failed at line $LINENO ${BASH_LINENO[*]}" >&2; head -n 20 out err >&2' ERR
cd "$work"
export LC_ALL=C
"$program" inputs .

bms() { "$command" "$@" >out 2>err; }
exits() {
  local status=0
  bms "${@:2}" || status=$?
  [[ $status == "$1" && $(tail -n 1 err) == "bms: error: "* ]]
}
says() { grep -qE -- "$1" "${2:-out}"; }
value() { awk "BEGIN { pi = atan2(0, -1); printf \"%.17g\", $1 }"; }
near() { [[ -n $1 && $(value "(($1) - ($2))^2 < 1e-12") == 1 ]]; }
# mode FILE FIELD TIME L M AMPLITUDE PHASE
mode() { "$program" mode "${@:1:5}" "$(value "($6) * cos($7)")" "$(value "($6) * sin($7)")"; }
# The Nth number after a label of the report; the last row's entry in a column of a table.
printed() { sed -n "s/^$1  *//p" out | cut -d, -f"${2:-1}"; }
cell() { awk -F, -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) c = i }
  END { if (c) print $c }' "${2:-out}"; }

bms --version; says '^bms [0-9]+\.[0-9]+'
bms --help; says superrest
bms help align; says --window
bms transform -h; says --boost
exits 2
exits 2 transform tone.h5
exits 2 transform tone.h5 o.h5 --boost 1,2
exits 2 transform tone.h5 o.h5 --time-translation nan
exits 1 transform tone.h5 o.h5 --boost 1,0,0
exits 1 info absent.h5

bms info "$files/rpdmb.h5"
for line in 'format +rpdmb' 'field +strain \(spin weight -2\)' 'modes +l = 2 to 2' 'convention +sxs' \
  'times +6 from -1 to 3.5' 'units +code units, r not scaled out' 'radius +100 ' \
  'space translation +0.1,-0.2,0.3'; do says "^$line"; done
bms info --json -- "$files/cce.h5"
for entry in 'format": "cce' 'field": "psi3' 'spin_weight": -1' 'ell_min": 0' 'ell_max": 2' \
  'samples": 6' 'first_time": -1' 'last_time": 3.5' 'convention": "sxs' 'radius": 100' \
  {finite_radius,radius_subtracted}'": true' {radius,mass}'_scaled_out": false' \
  'sign_unconfirmed": false' {file,waveforms,group,missing_modes,history}'":' \
  {space_translation,boost_velocity}'": \['; do says "\"$entry"; done

# tone.h5 has h22 = 0.3 exp(-0.2 i t).
bms transform --rotation 2,0,0,2 tone.h5 --time-translation=+5 a.h5 --save-frame a_frame.json
mode a.h5 strain 20 2 2 0.3 '-0.2 * 25 + pi'
for line in grid 'aliasing error' 'interpolation error' 'power above ell_max' 'samples cut'; do
  says "^$line  "
done
exits 1 transform tone.h5 a.h5
bms transform a.h5 b.h5 --frame a_frame.json --inverse --format rpdmb --compression-tolerance 1e-9
mode b.h5 strain 20 2 2 0.3 -4
bms transform tone.h5 a.h5 --force --frame a_frame.json --frame a_frame.json --output-group G.dir
mode a.h5/G.dir strain 20 2 2 0.3 -6
bms transform zero.h5 a.h5 --force --supertranslation 2,0,0.1 --supertranslation 3,1,0,-0.2 \
  --ell-max 4 --tolerance 1e-8 --spline-degree 3 --rings 12 --threads 1 --window 2,18
mode a.h5 strain 10 2 0 '-0.1 * sqrt(24)' 0
mode a.h5 strain 10 3 1 '0.2 * sqrt(120)' 'pi / 2'

# kerr.h5 has the mass 2 and the angular momentum 1, along z.
bms transform kerr.h5 moving.h5 --boost -1e-2,0,0 --translation 0,-.1,0
bms charges moving.h5 --spline-degree 7
near "$(cell momentum_x)" '0.02 / sqrt(1 - 1e-4)'
near "$(cell rest_mass)" 2
near "$(cell center_of_mass_charge_y)" '(2 * 0.1 - 0.01 * 1) / sqrt(1 - 1e-4)' # gamma (M y - v J)
for name in bondi-sachs moreschi geroch geroch-winicour; do
  bms charges kerr.h5 --supermomentum $name --ell-max 2 --table c.csv --force
  near "$(cell supermomentum_l0_m0_re c.csv)" '-2 * sqrt(4 * pi)'
done
for column in time=40 energy=2 angular_momentum_z=1 dimensionless_spin_z=0.25 boost_charge_x=0 \
  bianchi_{psi0,psi4,mass_aspect}=0; do near "$(cell "${column%=*}" c.csv)" "${column#*=}"; done
bms charges tone.h5 --memory
near "$(cell energy_flux) * 1e3" '3.6 / (16 * pi)'
near "$(cell momentum_flux_z) * 1e3" '2.4 / (16 * pi)'
near "$(cell angular_momentum_flux_z) * 1e2" '3.6 / (16 * pi)'
near "$(cell memory_l2_m0_re)" '0.18 * 2 / 7 * sqrt(5 / (24 * pi))'
bms superrest moving.h5 rest.h5 --time 0 --window -10,10 --target kerr.h5 --frame-ell-max 2 \
  --frame-tolerance 1e-8 --max-iterations 30 --save-frame rest_frame.json
near "$(printed boost)" 0.01
mode rest.h5 psi2 0 0 0 '-2 * sqrt(4 * pi)' 0

bms convert "$files/nrar_bundle.h5" psi4.h5 --group Psi4.dir --threads 1
bms convert "$files/rpdmb_bundle.h5" psi3.h5 --field psi3 --format nrar
bms convert psi3.h5 psi4.h5 both.h5 --format cce
mode both.h5 psi3 2 1 1 0.41 -1.2
mode both.h5 psi4 2 2 -1 0.49 -1.8
bms convert "$files/nrar_unsigned.h5" flipped.h5 --flip-strain-sign
mode flipped.h5 strain 2 2 2 -0.52 -2.4
seq 100 120 | sed 's/$/ 0.001 0/' >mp_psi4_l2_m2_r100.00.asc
exits 1 convert mp_psi4_l2_m2_r100.00.asc scaled.h5
bms convert mp_psi4_l2_m2_r100.00.asc scaled.h5 --zero-missing-modes --radius 100 \
  --multiply-by-radius --subtract-radius --total-mass 2 --window 1,9
mode scaled.h5 psi4 5 2 2 0.2 0
cp "$files/rpdmb.h5" changed.h5
sed -E 's/"[0-9a-f]{32}"/"00000000000000000000000000000000"/' "$files/rpdmb.json" >changed.json
exits 1 convert changed.h5 kept.h5
bms convert changed.h5 kept.h5 --ignore-checksum
says '^bms: warning: ' err
mode kept.h5 strain 2 2 2 0.52 -2.4

bms compose "$files/frame.json" a_frame.json --inverse-of a_frame.json --inverse --save-frame i.json
bms compose "$files/frame.json" i.json --time-translation 5 --translation 0,0,0 --boost 0,0,0 \
  --rotation 1,0,0,0 --supertranslation 2,0,0
says '"bms_frame"'
cp out five.json
bms transform tone.h5 a.h5 --force --frame five.json
mode a.h5 strain 20 2 2 0.3 -5

bms transform chirp.h5 target.h5 --time-translation 5 --rotation 1,0,0,0.2
for subgroup in time-and-phase time-and-rotations poincare bms; do
  options=(--max-time-shift 20)
  [[ $subgroup == bms ]] && options=(--frame-ell-max 2 --guess found.json)
  bms align chirp.h5 target.h5 aligned.h5 --window 60,120 --subgroup $subgroup "${options[@]}" \
    --distance-ell-max 3 --max-iterations 50 --save-frame "$subgroup.json" --force
  near "$(printed 'time translation')" 5
  near "$(printed rotation 4)^2" '0.04 / 1.04'
  cp "$subgroup.json" found.json
done
bms transform chirp.h5 turned.h5 --rotation 1,0.2,0,0
bms align chirp.h5 turned.h5 aligned.h5 --window 60,120 --subgroup rotations --force
near "$(printed rotation 2)^2" '0.04 / 1.04'

# The centre of mass moves as (0.03, -0.02, 0.01) + (1e-4, 0, -2e-4) t.
mkdir -p catalog/one
cp Horizons.h5 chirp.h5 catalog/one
echo '{"reference_time": 36.5}' >catalog/one/metadata.json
bms recenter chirp.h5 Horizons.h5 centered.h5 --window 10,150 --save-frame drift.json
near "$(printed 'space translation' 2)" -0.02
exits 1 recenter centered.h5 Horizons.h5 twice.h5
bms recenter centered.h5 Horizons.h5 twice.h5 --allow-corrected --from-reference-time \
  --metadata catalog/one/metadata.json
says ' 36.5 to '
bms survey catalog --table s.csv --output recentered --waveform chirp.h5 --from-reference-time
for column in translation_x=0.03 boost_z=-2e-4 window_start=36.5 total_mass=1 residual_after=0; do
  near "$(cell "${column%=*}" s.csv)" "${column#*=}"
done
bms info recentered/one/chirp.h5
near "$(printed 'space translation')" 0.03

# The options that commands share stay with each of them.
input='field group radius subtract-radius multiply-by-radius total-mass zero-missing-modes
  flip-strain-sign ignore-checksum force'
output='format output-group compression-tolerance window threads'
accuracy='tolerance ell-max spline-degree rings'
has() {
  bms "$1" --help
  for option in $2; do says "--$option\b"; done
}
has charges "$input"
has convert "$input $output"
has survey "$input $output $accuracy allow-corrected"
for name in transform recenter superrest align; do has $name "$input $output $accuracy save-frame"; done
