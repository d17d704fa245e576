#!/bin/sh
# The terrain's generators and filters, with their hills shaded.
. docs/pictures/prelude
count=10

# tile LABEL LINE...: adds the lines to the recipe, and draws it.
tile() {
    label=$1
    shift
    printf '%s\n' "$@" >> "$work/land.ini"
    count=$((count + 1))
    "$CITYSKETCH" terrain "$work/land.ini" --set map.size=500 --scale 3 --seed 3 --shaded -o "$work/tile.png"
    convert "$work/tile.png" -gamma 1.35 -sigmoidal-contrast 4,40% -set label "$label" "$work/$count.miff"
}

generator() {
    echo '[terrain]' > "$work/land.ini"
    tile "$@"
}

sheet() {
    montage "$work"/*.miff -font DejaVu-Sans -pointsize 14 -tile 4x -geometry 220x220+4+4 -quality 82 "$1"
    rm "$work"/*.miff
}

generator perlin 'method = perlin'
generator diamond-square 'method = diamond-square'
generator 'faults, lines' 'method = faults' 'faults = 200' 'fault_width = 30'
generator 'faults, circles' 'method = faults' 'faults = 200' 'fault_width = 30' 'fault_shape = circles'
generator hillgrow 'method = hillgrow' 'hill_radius = 80 to 300'
generator sine-hills 'method = sine-hills' 'hill_radius = 80 to 300'
convert -size 128x128 xc:black -fill white -draw 'circle 64,64 64,22' -fill gray30 -draw 'circle 68,60 68,40' \
    -blur 0x7 -depth 8 "$work/crater.png"
generator 'image, 128 px of 8 bits' 'heightmap = crater.png' 'height = 60'
sheet docs/pictures/terrain-generators.jpg

generator 'sine-hills' 'method = sine-hills' 'hill_height = 10' 'hill_radius = 150 to 350'
tile '+ hill' '[hill.a]' 'at = 950, 900' 'height = 40' 'radius = 300' 'top = 0.2'
tile '+ noise' '[noise.a]' 'height = 3'
tile '+ blur' '[blur.a]' 'kernel = 11'
tile '+ sea, level = 7' '[sea.a]' 'level = 7'
tile 'coast = island' 'coast = island' 'land = 0.9' 'falloff = 0.3'
tile '+ river' '[river.a]' 'width = 28'
tile '+ zones' '[zone.a]' 'ground = orange' 'region = circle 600, 600, 250' 'ragged = 60' '[zone.b]' 'above = 38'
sheet docs/pictures/terrain-filters.jpg
