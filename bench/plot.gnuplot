# report.py defines $data: family, moves a node at 10^5 and 10^6, seconds of batch and sequential.
set terminal svg size 920,340 font "sans,12" background "white"
set multiplot layout 1,2
set style data histograms
set style histogram gap 1
set style fill solid noborder
set border 3
set tics nomirror
set xtics rotate by 30 right scale 0
set grid ytics linecolor "#dddddd"
set key top left reverse Left samplen 1

set title "batch: moves a node"
set yrange [0:*]
plot $data using 2:xtic(1) title "N = 10^5" linecolor "#9ecae1", \
     $data using 3 title "N = 10^6" linecolor "#2171b5"

set title "Seconds at N = 10^6"
set logscale y
set yrange [0.1:100]
set xrange [-0.5:6.5]
set style data points
plot $data using 0:4:xtic(1) title "batch" pointtype 7 linecolor "#333333", \
     $data using 0:5 title "sequential" pointtype 5 linecolor "#e6863c"
