#!/bin/sh
# Streets of each width, a square and a bridge, from a drawing with no buildings.
. docs/pictures/prelude

convert -size 300x300 xc:'#008C28' -fill none \
    -stroke '#0050C8' -strokewidth 50 -draw 'line -10,235 310,245' -stroke white \
    -strokewidth 16 -draw 'line 150,0 150,300' \
    -strokewidth 11 -draw 'line 0,170 300,160' \
    -strokewidth 6 -draw 'line 150,165 260,60' \
    -strokewidth 4 -draw 'line 95,167 80,100' -draw 'line 80,100 150,90' \
    -fill white -draw 'rectangle 120,65 180,110' "$work/map.png"

shot() {
    "$CITYSKETCH" walk "$work/map.png" --set scene.trees=off --set scene.buildings=off \
        --camera "$2" --size 640x400 --shot "$work/$1.png"
}

shot 1 150,85,50,90,-38
shot 2 192,48,7,165,-9
montage "$work/1.png" "$work/2.png" -tile 2x -geometry +2+0 -quality 85 docs/pictures/ground.jpg
