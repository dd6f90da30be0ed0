# Draws ratios.tsv, which compare.py leaves in the build folder, as performance.png.
set terminal pngcairo size 900,430 font "DejaVu Sans,11"
set output "performance.png"
set datafile separator "\t"
set logscale x
set xrange [0.7:2000]
set yrange [*:*] reverse
set offsets 0, 0, 0.6, 0.6
set xlabel "Times faster than the peer"
set grid xtics
set ytics scale 0
set key above
plot "ratios.tsv" using 2:0:(0.7):2:($0 - 0.3):($0 + 0.3):ytic(1) with boxxyerror \
       fillstyle solid noborder linecolor "#7aa6d6" title "measured", \
     "" using 3:0 with points pointtype 13 pointsize 1.4 linecolor "black" title "target", \
     "" using (1500):0:(stringcolumn(2)) with labels right notitle
