#!/bin/sh
# A drawing beside the graph that is found in it.
. docs/pictures/prelude
convert -size 400x400 xc:black -fill '#0050C8' \
    -draw "path 'M 0,300 C 120,260 260,350 400,280 L 400,320 C 260,390 120,300 0,340 Z'" -fill none -stroke white \
    -draw "stroke-linecap round stroke-linejoin round
        stroke-width 12 line 0,120 400,70
        stroke-width 7 path 'M 60,0 L 130,220 L 110,400 M 0,60 L 400,150 M 290,0 L 290,205 M 290,255 L 320,400
            M 130,220 Q 200,260 265,230 M 315,230 L 400,215'
        circle 290,230 315,230
        stroke-width 4 path 'M 130,220 L 30,200 L 30,160 M 290,170 L 200,180'
        stroke none fill white circle 130,220 156,220" "$work/drawing.png"
"$CITYSKETCH" sheet "$work/drawing.png" --seeds 1 --view graph --cell 400 -o "$work/graph.png"
convert "$work/drawing.png" \( "$work/graph.png" -crop 400x400+10+40 +repage \) \
    -bordercolor '#24272b' -border 4 +append -strip -colors 128 \
    docs/pictures/tracing.png
