#!/bin/sh
# A map beside its city, and the tutorial's town.
. docs/pictures/prelude
convert() { command -p convert "$@"; }

"$CITYSKETCH" map river-city --seed 12 -o "$work/map.png"
"$CITYSKETCH" walk "$work/map.png" --shot "$work/city.png" --camera 800,420,330,66,-24 --size 1700x1000
convert "$work/map.png" "$work/city.png" -resize x500 +append -quality 80 docs/pictures/map-and-city.jpg

convert -size 1024x1024 xc:black +antialias -fill '#5000A0' -draw 'polygon 0,0 1024,0 1024,470 560,400 0,250' \
    -fill '#008C28' -draw 'circle 300,760 300,850' \
    -fill none -stroke '#0050C8' -strokewidth 50 -draw 'bezier -20,250 300,200 420,560 700,330 1050,480' "$work/mask.png"
"$CITYSKETCH" map old-town --mask "$work/mask.png" --set district.violet.style=modern -o "$work/map.png"
"$CITYSKETCH" walk "$work/map.png" --shot "$work/city.png" --camera aerial --size 1100x720
convert "$work/mask.png" "$work/map.png" "$work/city.png" -resize x340 -bordercolor white -border 2x0 +append -quality 82 \
    docs/pictures/tutorial.jpg
