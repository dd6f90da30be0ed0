# Draws tilt.tsv, which compare.py leaves in the build folder, as tilt.png.
set terminal pngcairo size 900,380 font "DejaVu Sans,11"
set output "tilt.png"
set multiplot layout 1,2
set logscale xy
set grid
set xlabel "translation / M"
set key above
set style data linespoints
set linetype 1 linecolor "#d55e00" linewidth 2 pointtype 7
set linetype 2 linecolor "#0072b2" linewidth 2 pointtype 7
set ylabel "seconds"
plot "tilt.tsv" using 1:2 title "scri", "" using 1:3 title "bms"
set ylabel "error, relative to the peak"
set format y "10^{%T}"
plot "tilt.tsv" using 1:4 title "scri", "" using 1:5 title "bms"
