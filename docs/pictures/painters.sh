#!/bin/sh
# The painters' presets, and what each main setting does.
. docs/pictures/prelude
count=10

# draw LABEL SOURCE [OPTION...]
draw() {
    label=$1
    shift
    count=$((count + 1))
    "$CITYSKETCH" map "$@" --seed 2 -o "$work/tile.png"
    convert "$work/tile.png" -resize 210x210 -set label "$label" "$work/$count.miff"
}

# start SECTION LINE...: a new recipe.
start() {
    printf '%s\n' '[map]' 'size = 420' 'scale = 1.8' "$@" > "$work/base.ini"
}

# vary LINE...: draws the recipe with those lines added, under the first of them.
vary() {
    { cat "$work/base.ini"; printf '%s\n' "$@"; } > "$work/tile.ini"
    draw "$1" "$work/tile.ini"
}

# add LINE...: the same, and keeps them.
add() {
    vary "$@"
    cp "$work/tile.ini" "$work/base.ini"
}

# sheet NAME COLUMNS
sheet() {
    montage "$work"/*.miff -font DejaVu-Sans -pointsize 13 -tile "$2x" -geometry +4+4 miff:- |
        convert - +dither -posterize 6 -strip "PNG8:docs/pictures/painters-$1.png"
    rm "$work"/*.miff
}

for preset in old-town suburb boulevards manhattan sprawl patchwork walkers-right-angle walkers-diagonal \
    walkers-radial walkers-ribbon walkers-two-species walkers-walled; do
    draw "$preset" "$preset"
done
sheet presets 4

start '[walkers.a]'
vary 'step = 20'
vary 'step = 40'
vary 'turn_angle = 35'
vary 'turn_hold = 0.95' 'turn_chance = 1'
vary 'divide_chance = 0.3'
vary 'divide_angle = 40'
vary 'level = 2'
vary 'start = west'
sheet walkers 4

start '[walkers.a]' 'count = 5'
add 'divide_chance = 0.25'
add 'spacing = 35'
add 'meeting_angle = 55'
add 'fill = 60'
add 'both_sides = 0.7' 'cross_chance = 0.7'
add 'snap = 18'
add 'cul_de_sac = 0.6' 'bulb = 15'
add 'outskirts = 2.5'
sheet town-rules 4

start '[tensor.a]'
vary 'angle = 20'
vary 'noise = 35'
vary 'grids = 4'
vary 'radials = 1'
vary 'avenues = 6' 'radials = 1'
vary 'stop_chance = 0.6'
vary 'stretch = 2.5'
vary 'shore_weight = 2' '[zone.lake]' 'ground = water' 'region = circle 0, 0, 400'
sheet tensor 4

start '[grid.a]'
vary 'angle = 30'
vary 'cross_density = 200'
vary 'diagonals = 2'
vary 'superblocks = 0.5'
sheet grid 4

start '[growth.a]'
vary 'minor = organic'
vary 'minor = raster'
vary 'minor = radial' 'major = radial'
vary 'streets = 60'
sheet growth 4
